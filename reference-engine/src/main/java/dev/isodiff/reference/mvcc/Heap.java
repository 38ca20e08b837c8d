package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages of one table, and the choice of page for a new version. */
public final class Heap {
  private final int oid;
  private final List<Page> pages = new ArrayList<>();
  private int reservedBytes;
  private int targetPage = -1;
  private long footprint;

  /** Takes the oid of the table. */
  public Heap(int oid, int fillFactor) {
    this.oid = oid;
    setFillFactor(fillFactor);
  }

  public Heap copy() {
    Heap copy = new Heap(oid, 100);
    copy.reservedBytes = reservedBytes;
    copy.targetPage = targetPage;
    copy.footprint = footprint;
    for (Page page : pages) {
      copy.pages.add(page.copy());
    }
    return copy;
  }

  public int oid() {
    return oid;
  }

  public void setFillFactor(int percent) {
    reservedBytes = Page.BYTES * (100 - percent) / 100;
  }

  public int pageCount() {
    return pages.size();
  }

  public int allVisiblePages() {
    return (int) pages.stream().filter(Page::isAllVisible).count();
  }

  /** Roughly the bytes of Java heap that its versions and their index entries have taken. */
  public long footprint() {
    return footprint;
  }

  public void addFootprint(long bytes) {
    footprint += bytes;
  }

  public Page page(int number) {
    return pages.get(number);
  }

  public List<RowVersion> versions() {
    return pages.stream().flatMap(page -> page.versions().stream()).toList();
  }

  /** The version that an update made of this one, unless it has been pruned. */
  public @Nullable RowVersion successorOf(RowVersion version) {
    int page = Tid.page(version.next());
    return version.hasSuccessor()
            && page < pages.size()
            && page(page).line(Tid.line(version.next())) instanceof RowVersion next
            && next.xmin() == version.xmax().writer()
        ? next
        : null;
  }

  public void insert(RowVersion version) {
    int needed = version.alignedSize() + reservedBytes;
    int candidate = targetPage >= 0 ? targetPage : pageWithRecordedRoom(needed);
    if (candidate < 0) {
      candidate = pages.size() - 1;
    }
    while (candidate >= 0 && page(candidate).room() < needed) {
      page(candidate).recordRoom();
      candidate = pageWithRecordedRoom(needed);
    }
    if (candidate < 0) {
      candidate = pages.size();
      pages.add(new Page(candidate));
    }
    targetPage = candidate;
    page(candidate).add(version);
  }

  /** Stores an update's new version, and tells whether it fitted on the old one's page. */
  public boolean insertBeside(RowVersion old, RowVersion version) {
    Page page = page(Tid.page(old.tid()));
    if (page.room() >= version.alignedSize()) {
      page.add(version);
      return true;
    }
    page.full = true;
    insert(version);
    return false;
  }

  /** Whether a reader should prune the page in passing: it is nearly full, and that may help. */
  public boolean isWorthPruning(Page page) {
    return page.oldestDeleter != null
        && (page.full || page.room() < Math.max(reservedBytes, Page.BYTES / 10));
  }

  private int pageWithRecordedRoom(int needed) {
    for (Page page : pages) {
      if (page.recordedRoom >= needed) {
        return page.number();
      }
    }
    return -1;
  }

  void truncate(int pageCount) {
    pages.subList(pageCount, pages.size()).clear();
    targetPage = -1;
  }
}
