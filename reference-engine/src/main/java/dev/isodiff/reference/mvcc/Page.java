package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One 8 kB page of a heap ({@code bufpage.h}). It holds line pointers, and counts the bytes that
 * their versions would take; it stores no bytes.
 */
public final class Page {
  public static final int BYTES = 8192;
  public static final int USABLE_BYTES = BYTES - 24;
  static final int MAX_LINES = 291;
  private static final int POINTER_BYTES = 4;

  private final int number;
  private final List<LinePointer> lines = new ArrayList<>();
  private int versionBytes;
  private boolean hasUnusedLines;
  private boolean allVisible;

  /** Whether an update has found no space here since the last pruning ({@code PD_PAGE_FULL}). */
  boolean full;

  /**
   * The oldest transaction that deleted or updated a version here ({@code pd_prune_xid}). Pruning
   * is pointless until the horizon has passed it.
   */
  @Nullable Xid pruneXid;

  /** How many scans and waiting statements have the page pinned. See {@link BufferPins}. */
  int pins;

  Page(int number) {
    this.number = number;
  }

  Page copy() {
    Page copy = new Page(number);
    for (LinePointer line : lines) {
      copy.lines.add(line instanceof RowVersion version ? version.copy() : line);
    }
    copy.versionBytes = versionBytes;
    copy.hasUnusedLines = hasUnusedLines;
    copy.allVisible = allVisible;
    copy.full = full;
    copy.pruneXid = pruneXid;

    return copy;
  }

  public int number() {
    return number;
  }

  public int lineCount() {
    return lines.size();
  }

  /** Lines count from 1. */
  public LinePointer line(int line) {
    return line <= lines.size() ? lines.get(line - 1) : LinePointer.Empty.UNUSED;
  }

  public List<RowVersion> versions() {
    List<RowVersion> versions = new ArrayList<>(lines.size());
    for (LinePointer line : lines) {
      if (line instanceof RowVersion version) {
        versions.add(version);
      }
    }
    return versions;
  }

  /**
   * The first stored version of the HOT chain whose root is that line; null if no chain starts
   * there.
   */
  public @Nullable RowVersion hotChainStart(int root) {
    LinePointer line = line(root);
    if (line instanceof LinePointer.Redirect redirect) {
      return line(redirect.line()) instanceof RowVersion first ? first : null;
    }
    return line instanceof RowVersion first && !first.isHeapOnly() ? first : null;
  }

  public @Nullable RowVersion nextInHotChain(RowVersion version) {
    return version.isHotUpdated()
            && line(Tid.line(version.next())) instanceof RowVersion next
            && next.xmin() == version.xmax().updater()
        ? next
        : null;
  }

  /** Whether VACUUM found every version visible to all, and nothing has changed since. */
  public boolean isAllVisible() {
    return allVisible;
  }

  public @Nullable Xid pruneXid() {
    return pruneXid;
  }

  /** Line pointers grow from the page's start, and versions from its end. */
  public int endOfPointers() {
    return BYTES - USABLE_BYTES + lines.size() * POINTER_BYTES;
  }

  public int startOfVersions() {
    return BYTES - versionBytes;
  }

  public void setPrunable(Xid deleter) {
    allVisible = false;
    if (pruneXid == null || Xid.precedes(deleter.value(), pruneXid.value())) {
      pruneXid = deleter;
    }
  }

  void setAllVisible(boolean allVisible) {
    this.allVisible = allVisible;
  }

  int freeSpace() {
    if (lines.size() >= MAX_LINES && !lines.contains(LinePointer.Empty.UNUSED)) {
      return 0;
    }
    return Math.max(0, startOfVersions() - endOfPointers() - POINTER_BYTES);
  }

  List<Integer> deadLines() {
    return IntStream.rangeClosed(1, lines.size())
        .filter(line -> line(line) == LinePointer.Empty.DEAD)
        .boxed()
        .toList();
  }

  void add(RowVersion version) {
    int index = hasUnusedLines ? lines.indexOf(LinePointer.Empty.UNUSED) : -1;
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

  void replace(int line, LinePointer replacement) {
    if (lines.set(line - 1, replacement) instanceof RowVersion removed) {
      versionBytes -= removed.alignedSize();
    }
    hasUnusedLines |= replacement == LinePointer.Empty.UNUSED;
  }

  void dropTrailingUnusedLines(int keep) {
    while (lines.size() > keep && lines.get(lines.size() - 1) == LinePointer.Empty.UNUSED) {
      lines.remove(lines.size() - 1);
    }
  }

  /** Closes the gaps that removed versions have left, as {@code PageRepairFragmentation} does. */
  void repairFragmentation() {
    int start = BYTES;
    for (RowVersion version : versions()) {
      start -= version.alignedSize();
      version.moveTo(start);
    }
    dropTrailingUnusedLines(0);
  }
}
