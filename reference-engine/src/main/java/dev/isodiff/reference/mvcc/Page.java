package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Eight kilobytes of a heap: numbered lines, and the room that their versions take. */
public final class Page {
  public static final int BYTES = 8192;
  public static final int USABLE_BYTES = BYTES - 24;
  static final int MOST_LINES = 291;
  private static final int POINTER_BYTES = 4;

  private final int number;
  private final List<Line> lines = new ArrayList<>();
  private int versionBytes;
  private boolean hasUnusedLines;
  private boolean allVisible;

  /** Whether an update has failed to find room here since the last pruning. */
  boolean full;

  /** The oldest transaction whose commit leaves something to prune. */
  @Nullable Xid oldestDeleter;

  /** The room as the free space map last heard of it. */
  int recordedRoom;

  Page(int number) {
    this.number = number;
  }

  Page copy() {
    Page copy = new Page(number);
    for (Line line : lines) {
      copy.lines.add(line instanceof RowVersion version ? version.copy() : line);
    }
    copy.versionBytes = versionBytes;
    copy.hasUnusedLines = hasUnusedLines;
    copy.allVisible = allVisible;
    copy.full = full;
    copy.oldestDeleter = oldestDeleter;
    copy.recordedRoom = recordedRoom;
    return copy;
  }

  public int number() {
    return number;
  }

  public int lineCount() {
    return lines.size();
  }

  /** Lines count from 1. */
  public Line line(int line) {
    return line <= lines.size() ? lines.get(line - 1) : Line.Empty.UNUSED;
  }

  public List<RowVersion> versions() {
    List<RowVersion> versions = new ArrayList<>(lines.size());
    for (Line line : lines) {
      if (line instanceof RowVersion version) {
        versions.add(version);
      }
    }
    return versions;
  }

  /** The first stored version of the heap-only chain that starts on that line. */
  public @Nullable RowVersion chainStart(int root) {
    Line line = line(root);
    if (line instanceof Line.Redirect redirect) {
      return line(redirect.line()) instanceof RowVersion first ? first : null;
    }
    return line instanceof RowVersion first && !first.isHeapOnly() ? first : null;
  }

  public @Nullable RowVersion nextInChain(RowVersion version) {
    return version.isHotUpdated()
            && line(Tid.line(version.next())) instanceof RowVersion next
            && next.xmin() == version.xmax().writer()
        ? next
        : null;
  }

  /** Whether VACUUM found every version visible to all, and nothing has changed since. */
  public boolean isAllVisible() {
    return allVisible;
  }

  /** What {@code pg_freespace} shows. */
  public int recordedRoom() {
    return recordedRoom;
  }

  public void noteDeletion(Xid deleter) {
    allVisible = false;
    if (oldestDeleter == null || Xid.precedes(deleter.value(), oldestDeleter.value())) {
      oldestDeleter = deleter;
    }
  }

  void setAllVisible(boolean allVisible) {
    this.allVisible = allVisible;
  }

  int room() {
    if (lines.size() >= MOST_LINES && !lines.contains(Line.Empty.UNUSED)) {
      return 0;
    }
    return Math.max(0, USABLE_BYTES - versionBytes - (lines.size() + 1) * POINTER_BYTES);
  }

  /** The free space map keeps one byte a page, so it rounds down. */
  void recordRoom() {
    recordedRoom = room() / 32 * 32;
  }

  void add(RowVersion version) {
    int index = hasUnusedLines ? lines.indexOf(Line.Empty.UNUSED) : -1;
    if (index < 0) {
      hasUnusedLines = false;
      index = lines.size();
      lines.add(version);
    } else {
      lines.set(index, version);
    }
    version.placeAt(Tid.of(number, index + 1));
    versionBytes += version.alignedSize();
    allVisible = false;
  }

  void replace(int line, Line replacement) {
    if (lines.set(line - 1, replacement) instanceof RowVersion removed) {
      versionBytes -= removed.alignedSize();
    }
    hasUnusedLines |= replacement == Line.Empty.UNUSED;
  }

  void dropTrailingUnusedLines(int keep) {
    while (lines.size() > keep && lines.get(lines.size() - 1) == Line.Empty.UNUSED) {
      lines.remove(lines.size() - 1);
    }
  }
}
