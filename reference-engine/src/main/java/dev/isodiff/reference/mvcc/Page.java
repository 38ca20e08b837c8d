package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

  /** How many scans and waiting statements are on the page. */
  int pins;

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

  public @Nullable Xid oldestDeleter() {
    return oldestDeleter;
  }

  /** Line pointers grow from the page's start, and versions from its end. */
  public int endOfPointers() {
    return BYTES - USABLE_BYTES + lines.size() * POINTER_BYTES;
  }

  public int startOfVersions() {
    return BYTES - versionBytes;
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
    return Math.max(0, startOfVersions() - endOfPointers() - POINTER_BYTES);
  }

  List<Integer> deadLines() {
    return IntStream.rangeClosed(1, lines.size())
        .filter(line -> line(line) == Line.Empty.DEAD)
        .boxed()
        .toList();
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
    version.moveTo(startOfVersions());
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

  /** Closes the gaps that removed versions have left. */
  void compact() {
    int start = BYTES;
    for (RowVersion version : versions()) {
      start -= version.alignedSize();
      version.moveTo(start);
    }
    dropTrailingUnusedLines(0);
  }
}
