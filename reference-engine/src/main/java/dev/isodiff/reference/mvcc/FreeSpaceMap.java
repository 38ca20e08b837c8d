package dev.isodiff.reference.mvcc;

import java.util.Arrays;

/**
 * The free space on each page of a heap, as last recorded by VACUUM or by an insert that did not
 * fit. It is often out of date, as PostgreSQL's is ({@code freespace.c}), and it decides which page
 * a new row goes to.
 */
final class FreeSpaceMap {
  /**
   * PostgreSQL records one byte for each page, so free space is rounded down to a multiple of this.
   */
  private static final int STEP = 32;

  private int[] freeBytes = {};

  /** Where the next search starts. It moves on, so that sessions spread over the pages. */
  private int nextPage;

  /** The largest free space that the map's upper level knows of. Only VACUUM raises it. */
  private int upperLevelMax;

  FreeSpaceMap copy() {
    FreeSpaceMap copy = new FreeSpaceMap();
    copy.freeBytes = freeBytes.length == 0 ? freeBytes : freeBytes.clone();
    copy.nextPage = nextPage;
    copy.upperLevelMax = upperLevelMax;
    return copy;
  }

  int freeSpaceOn(int page) {
    return page < freeBytes.length ? freeBytes[page] : 0;
  }

  void record(Page page) {
    if (page.number() >= freeBytes.length) {
      freeBytes = Arrays.copyOf(freeBytes, 2 * page.number() + 1);
    }
    freeBytes[page.number()] = page.freeSpace() / STEP * STEP;
  }

  /** A page with that much free space, or -1. Models {@code GetPageWithFreeSpace}. */
  int search(int needed) {
    return needed <= upperLevelMax ? searchPages(needed) : -1;
  }

  /**
   * Corrects the entry of a page that has proved too full, and looks for another. Models {@code
   * RecordAndGetPageWithFreeSpace}.
   */
  int recordAndSearch(Page full, int needed) {
    record(full);
    return searchPages(needed);
  }

  /** Brings the upper level up to date, which is the last thing that VACUUM does. */
  void vacuum(int pageCount) {
    freeBytes = Arrays.copyOf(freeBytes, pageCount);
    upperLevelMax = largest();
    nextPage = 0;
  }

  private int searchPages(int needed) {
    for (int i = 0; i < freeBytes.length; i++) {
      int page = (nextPage + i) % freeBytes.length;
      if (freeBytes[page] >= needed) {
        nextPage = page + 1;
        return page;
      }
    }
    if (needed <= upperLevelMax) {
      upperLevelMax = largest();
    }
    return -1;
  }

  private int largest() {
    return Arrays.stream(freeBytes).max().orElse(0);
  }
}
