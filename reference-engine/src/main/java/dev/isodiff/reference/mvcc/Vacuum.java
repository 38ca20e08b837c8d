package dev.isodiff.reference.mvcc;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** One VACUUM of one heap. */
public final class Vacuum {
  /** Below this share of pages with dead lines, PostgreSQL skips the pass over the indexes. */
  private static final double WORTH_AN_INDEX_PASS = 0.02;

  private final Heap heap;
  private final int horizon;

  /** Takes the oldest id that any snapshot may still count as running. */
  public Vacuum(Heap heap, int horizon) {
    this.heap = heap;
    this.horizon = horizon;
  }

  /** Prunes every page, and gives the addresses whose index entries are worth removing. */
  public Set<Integer> prune(boolean hasIndexes) {
    Set<Integer> dead = new HashSet<>();
    int pagesWithDeadLines = 0;
    for (int number = 0; number < heap.pageCount(); number++) {
      Page page = heap.page(number);
      Pruning.prune(page, horizon);
      int before = dead.size();
      for (int line = 1; line <= page.lineCount(); line++) {
        if (page.line(line) == Line.Empty.DEAD) {
          dead.add(Tid.of(number, line));
        }
      }
      pagesWithDeadLines += dead.size() > before ? 1 : 0;
    }
    boolean bypass = pagesWithDeadLines < (int) (heap.pageCount() * WORTH_AN_INDEX_PASS);
    return hasIndexes && bypass ? Set.of() : dead;
  }

  /** Frees lines that no index points at any more, and brings both maps up to date. */
  public void free(Set<Integer> addresses, boolean hasIndexes) {
    for (int tid : addresses) {
      heap.page(Tid.page(tid)).replace(Tid.line(tid), Line.Empty.UNUSED);
    }
    for (int number = 0; number < heap.pageCount(); number++) {
      Page page = heap.page(number);
      page.dropTrailingUnusedLines(hasIndexes ? 1 : 0);
      page.recordRoom();
      page.setAllVisible(
          IntStream.rangeClosed(1, page.lineCount())
              .allMatch(line -> isVisibleToAll(page.line(line))));
    }
    heap.truncate(heap.pageCount());
  }

  public void freeze() {
    heap.versions().forEach(version -> version.freeze(horizon));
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
    while (count > 0 && isEmpty(heap.page(count - 1))) {
      count--;
    }
    return count;
  }

  private static boolean isEmpty(Page page) {
    return IntStream.rangeClosed(1, page.lineCount())
        .allMatch(line -> page.line(line) == Line.Empty.UNUSED);
  }

  private boolean isVisibleToAll(Line line) {
    if (line instanceof RowVersion version) {
      return Liveness.of(version, horizon) == Liveness.LIVE
          && (version.isFrozen() || Xid.precedes(version.xmin().value(), horizon));
    }
    return line != Line.Empty.DEAD;
  }
}
