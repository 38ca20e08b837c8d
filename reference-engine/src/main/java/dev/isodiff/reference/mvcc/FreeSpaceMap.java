package dev.isodiff.reference.mvcc;

import java.util.Arrays;

/** The room on each page of a heap, as VACUUM or an insert that did not fit last recorded it. */
final class FreeSpaceMap {
  /** One byte a page, so the room is rounded down. */
  private static final int STEP = 32;

  private int[] freeBytes = {};

  /** Searches go round the pages, so that sessions spread out. */
  private int nextPage;

  /** The most room that the map's upper level knows of. Only VACUUM raises it. */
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

  /** A page with that much room, found from the top of the map; -1 if there is none. */
  int search(int needed) {
    return needed <= upperLevelMax ? searchPages(needed) : -1;
  }

  /** Likewise, after a page has proved too full. */
  int recordAndSearch(Page full, int needed) {
    record(full);
    return searchPages(needed);
  }

  /** What VACUUM does last. */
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
