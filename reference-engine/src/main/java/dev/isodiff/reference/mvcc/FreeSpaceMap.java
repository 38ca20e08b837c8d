package dev.isodiff.reference.mvcc;

import java.util.Arrays;

/** The room on each page of a heap, as VACUUM or an insert that did not fit last recorded it. */
final class FreeSpaceMap {
  /** One byte a page, so the room is rounded down. */
  private static final int STEP = 32;

  private int[] rooms = {};

  /** Searches go round the pages, so that sessions spread out. */
  private int nextPage;

  /** The most room that the map's upper level knows of. Only VACUUM raises it. */
  private int advertised;

  FreeSpaceMap copy() {
    FreeSpaceMap copy = new FreeSpaceMap();
    copy.rooms = rooms.length == 0 ? rooms : rooms.clone();
    copy.nextPage = nextPage;
    copy.advertised = advertised;
    return copy;
  }

  int roomOn(int page) {
    return page < rooms.length ? rooms[page] : 0;
  }

  void record(Page page) {
    if (page.number() >= rooms.length) {
      rooms = Arrays.copyOf(rooms, 2 * page.number() + 1);
    }
    rooms[page.number()] = page.room() / STEP * STEP;
  }

  /** A page with that much room, found from the top of the map; -1 if there is none. */
  int search(int needed) {
    return needed <= advertised ? searchPages(needed) : -1;
  }

  /** Likewise, after a page has proved too full. */
  int recordAndSearch(Page full, int needed) {
    record(full);
    return searchPages(needed);
  }

  /** What VACUUM does last. */
  void summarize(int pageCount) {
    rooms = Arrays.copyOf(rooms, pageCount);
    advertised = most();
    nextPage = 0;
  }

  private int searchPages(int needed) {
    for (int i = 0; i < rooms.length; i++) {
      int page = (nextPage + i) % rooms.length;
      if (rooms[page] >= needed) {
        nextPage = page + 1;
        return page;
      }
    }
    if (needed <= advertised) {
      advertised = most();
    }
    return -1;
  }

  private int most() {
    return Arrays.stream(rooms).max().orElse(0);
  }
}
