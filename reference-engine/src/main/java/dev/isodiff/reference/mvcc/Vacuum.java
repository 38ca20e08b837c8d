package dev.isodiff.reference.mvcc;

import dev.isodiff.reference.error.Unsupported;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One plain VACUUM of one heap, as in {@code vacuumlazy.c}. The caller runs {@link #scan}, removes
 * the index entries of the dead addresses, runs {@link #free}, and may then {@link #truncate}.
 */
public final class Vacuum {
  /**
   * Below this fraction of pages with dead line pointers, PostgreSQL skips the pass over the
   * indexes.
   */
  private static final double WORTH_AN_INDEX_PASS = 0.02;

  private final Heap heap;
  private final int horizon;
  private final Freezing freezing;
  private final boolean freezeAll;
  private final boolean hasIndexes;

  /**
   * Prepares to work on a heap.
   *
   * @param horizon the oldest id that any snapshot may still count as running
   * @param freezeAll whether to freeze all that can be frozen
   */
  public Vacuum(Heap heap, CommitLog log, int horizon, boolean freezeAll, boolean hasIndexes) {
    this.heap = heap;
    this.horizon = horizon;
    this.freezing = new Freezing(log, horizon, freezeAll);
    this.freezeAll = freezeAll;
    this.hasIndexes = hasIndexes;
  }

  /** Prunes and freezes, and gives the addresses whose index entries are worth removing. */
  public Set<Integer> scan() {
    Set<Integer> dead = new HashSet<>();
    int pagesWithDeadLines = 0;
    for (int number = 0; number < heap.pageCount(); number++) {
      Page page = heap.page(number);
      if (page.pins > 0) {
        scanPinned(page);
      } else {
        pruneAndFreeze(page);
      }
      List<Integer> lines = hasIndexes ? page.deadLines() : List.of();
      lines.forEach(line -> dead.add(Tid.of(page.number(), line)));
      if (lines.isEmpty()) {
        heap.freeSpaceMap().record(page);
      } else {
        pagesWithDeadLines++;
      }
    }
    return pagesWithDeadLines < (int) (heap.pageCount() * WORTH_AN_INDEX_PASS) ? Set.of() : dead;
  }

  private void pruneAndFreeze(Page page) {
    Pruning.prune(page, horizon, hasIndexes ? LinePointer.Empty.DEAD : LinePointer.Empty.UNUSED);
    List<RowVersion> versions = page.versions();
    if (versions.stream().anyMatch(freezing::isDue)) {
      versions.forEach(freezing::freeze);
    }
    updateVisibility(page);
  }

  private void scanPinned(Page page) {
    List<RowVersion> versions = page.versions();
    if (freezeAll && versions.stream().anyMatch(freezing::isDue)) {
      // PostgreSQL waits for the pin, and no view says for whom.
      throw new Unsupported("VACUUM FREEZE of a page on which another statement waits");
    }
    versions.forEach(HintBits::afterVacuumCheck);
  }

  /**
   * Frees the dead line pointers that no index points at any more, and updates the free space map
   * and the all-visible flags.
   */
  public void free(Set<Integer> addresses) {
    for (int tid : addresses) {
      heap.page(Tid.page(tid)).replace(Tid.line(tid), LinePointer.Empty.UNUSED);
    }
    for (int number : addresses.stream().map(Tid::page).distinct().toList()) {
      Page page = heap.page(number);
      page.dropTrailingUnusedLines(1);
      heap.freeSpaceMap().record(page);
      updateVisibility(page);
    }
    heap.freeSpaceMap().vacuum(heap.pageCount());
  }

  /** Whether enough empty pages end the heap for a truncation to be tried. */
  public boolean canTruncate() {
    int empty = heap.pageCount() - usedPageCount();
    return empty > 0 && empty >= heap.pageCount() / 16;
  }

  public void truncate() {
    heap.truncate(usedPageCount());
  }

  private int usedPageCount() {
    int count = heap.pageCount();
    while (count > 0 && allLines(heap.page(count - 1), line -> line == LinePointer.Empty.UNUSED)) {
      count--;
    }
    return count;
  }

  private void updateVisibility(Page page) {
    page.setAllVisible(page.isAllVisible() || allLines(page, this::isVisibleToAll));
  }

  private static boolean allLines(Page page, Predicate<LinePointer> test) {
    return IntStream.rangeClosed(1, page.lineCount()).mapToObj(page::line).allMatch(test);
  }

  private boolean isVisibleToAll(LinePointer line) {
    if (line instanceof RowVersion version) {
      return VacuumStatus.of(version, horizon) == VacuumStatus.LIVE
          && (version.isFrozen() || Xid.precedes(version.xmin().value(), horizon));
    }
    return line != LinePointer.Empty.DEAD;
  }
}
