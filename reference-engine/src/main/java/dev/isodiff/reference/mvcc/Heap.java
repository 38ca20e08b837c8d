package dev.isodiff.reference.mvcc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one table. It also chooses the page for each new version, as {@code
 * RelationGetBufferForTuple} in {@code hio.c} does.
 */
public final class Heap {
  /** A page with this much free space takes a new version, however low the fill factor is. */
  private static final int NEARLY_EMPTY = 8016;

  private static final int LARGEST_EXTENSION = 64;

  private final int oid;
  private final List<Page> pages = new ArrayList<>();

  /** A frozen original's pages, until they are first needed and so copied. */
  private @Nullable List<Page> uncopied;

  private boolean frozen;

  /** By pid, the page that each session last inserted into, and tries first. */
  private final Map<Integer, Integer> targetPages = new HashMap<>();

  private FreeSpaceMap freeSpaceMap = new FreeSpaceMap();
  private int reservedBytes;
  private int appendingTo = -1;
  private boolean loading;
  private long memoryBytes;

  /** Takes the oid of the table. */
  public Heap(int oid, int fillFactor) {
    this.oid = oid;
    setFillFactor(fillFactor);
  }

  public Heap copy() {
    Heap copy = new Heap(oid, 100);
    copy.reservedBytes = reservedBytes;
    copy.targetPages.putAll(targetPages);
    copy.freeSpaceMap = freeSpaceMap.copy();
    copy.memoryBytes = memoryBytes;
    copy.uncopied = uncopied == null ? pages : uncopied;
    if (uncopied == null && !frozen) {
      copy.copyPages();
    }
    return copy;
  }

  /** Promises that it never changes again, so that a copy of it can wait until it is used. */
  public void freeze() {
    frozen = true;
  }

  private List<Page> pages() {
    if (uncopied != null) {
      copyPages();
    }
    return pages;
  }

  private void copyPages() {
    for (Page page : requireNonNull(uncopied)) {
      pages.add(page.copy());
    }
    uncopied = null;
  }

  public int oid() {
    return oid;
  }

  public void setFillFactor(int percent) {
    reservedBytes = Page.BYTES * (100 - percent) / 100;
  }

  public int pageCount() {
    return pages().size();
  }

  public int allVisiblePages() {
    return (int) pages().stream().filter(Page::isAllVisible).count();
  }

  /** Roughly the bytes of Java heap that its versions and their index entries have taken. */
  public long memoryBytes() {
    return memoryBytes;
  }

  public void addMemoryBytes(long bytes) {
    memoryBytes += bytes;
  }

  public Page page(int number) {
    return pages().get(number);
  }

  public List<RowVersion> versions() {
    return pages().stream().flatMap(page -> page.versions().stream()).toList();
  }

  /** The version that an update made of this one, unless it has been pruned. */
  public @Nullable RowVersion successorOf(RowVersion version) {
    int page = Tid.page(version.next());
    return version.hasSuccessor()
            && page < pages().size()
            && page(page).line(Tid.line(version.next())) instanceof RowVersion next
            && next.xmin() == version.xmax().updater()
        ? next
        : null;
  }

  /** What {@code pg_freespace} shows. */
  public int recordedFreeSpace(int page) {
    return freeSpaceMap.freeSpaceOn(page);
  }

  /** Stores a version for the session with that pid. */
  public void insert(RowVersion version, int pid) {
    if (loading) {
      append(version, true);
      return;
    }
    int needed = spaceNeededBy(version);
    Integer target = targetPages.get(pid);
    int candidate = target != null ? target : freeSpaceMap.search(needed);
    if (candidate < 0) {
      candidate = pages().size() - 1;
    }
    while (candidate >= 0 && page(candidate).freeSpace() < needed) {
      candidate = freeSpaceMap.recordAndSearch(page(candidate), needed);
    }
    if (candidate < 0) {
      candidate = pages().size();
      extend(1);
    }
    targetPages.put(pid, candidate);
    page(candidate).add(version);
  }

  /**
   * Adds a version to a heap that is being filled page by page. In bulk the heap doubles as it
   * grows, so its last pages can stay empty.
   */
  public void append(RowVersion version, boolean inBulk) {
    if (appendingTo < 0 || page(appendingTo).freeSpace() < spaceNeededBy(version)) {
      appendingTo++;
      if (appendingTo == pages().size()) {
        extend(inBulk ? Math.max(1, Math.min(pages().size(), LARGEST_EXTENSION)) : 1);
      }
    }
    page(appendingTo).add(version);
  }

  /** Runs work whose inserts fill this new heap in bulk, as those of CREATE TABLE AS do. */
  public void bulkLoad(Runnable work) {
    loading = true;
    work.run();
    loading = false;
  }

  /**
   * Makes every session look for a page anew, as PostgreSQL's do when the table's catalog entry
   * changes.
   */
  public void forgetTargetPages() {
    targetPages.clear();
  }

  /**
   * Stores an update's new version, and tells whether it fitted on the old one's page. Only then
   * can the update be HOT.
   */
  public boolean insertUpdated(RowVersion old, RowVersion version, int pid) {
    Page page = page(Tid.page(old.tid()));
    if (page.freeSpace() >= version.alignedSize()) {
      page.add(version);
      return true;
    }
    page.full = true;
    insert(version, pid);
    return false;
  }

  /**
   * Whether a reader should try to prune the page: it is nearly full, unpinned, and may hold dead
   * versions. This is the test of {@code heap_page_prune_opt}.
   */
  public boolean isWorthPruning(Page page) {
    return page.pruneXid != null
        && page.pins == 0
        && (page.full || page.freeSpace() < Math.max(reservedBytes, Page.BYTES / 10));
  }

  FreeSpaceMap freeSpaceMap() {
    return freeSpaceMap;
  }

  void truncate(int pageCount) {
    pages().subList(pageCount, pages().size()).clear();
    freeSpaceMap.vacuum(pageCount);
    appendingTo = -1;
    forgetTargetPages();
  }

  private int spaceNeededBy(RowVersion version) {
    return Math.min(NEARLY_EMPTY, version.alignedSize() + reservedBytes);
  }

  private void extend(int count) {
    for (int i = 0; i < count; i++) {
      pages().add(new Page(pages().size()));
    }
  }
}
