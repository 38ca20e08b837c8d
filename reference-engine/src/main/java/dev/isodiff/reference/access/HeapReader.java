package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.Pruning;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.ssi.ConflictDetector;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one heap through a snapshot. On the way it pins and prunes pages, sets hint bits, takes
 * SIREAD locks, and has SSI check each version for a conflict. Models the read side of {@code
 * heapam.c}.
 */
public final class HeapReader {
  private final Transaction transaction;
  private final Heap heap;
  private final Snapshot snapshot;
  private final int pagesAtStart;
  private @Nullable Page pinned;
  private @Nullable Page pinnedAhead;

  public HeapReader(Transaction transaction, Heap heap, Snapshot snapshot) {
    this(transaction, heap, snapshot, /* findsOneRow= */ false);
  }

  /** With {@code findsOneRow} it serves a search for one unique key, whose order nobody can see. */
  public HeapReader(Transaction transaction, Heap heap, Snapshot snapshot, boolean findsOneRow) {
    transaction.system().locks().log().read(transaction.locker().pid(), heap.oid(), !findsOneRow);
    this.transaction = transaction;
    this.heap = heap;
    this.snapshot = snapshot;
    this.pagesAtStart = heap.pageCount();
  }

  /**
   * Takes a SIREAD lock, if the transaction is serializable. A sequential scan locks the table, and
   * an index scan the leaf pages that it visits.
   */
  public void predicateLock(PredicateLockTarget target) {
    SerializableTransaction reader = transaction.snapshots().serializableForRead();
    if (reader != null) {
      conflicts().predicateLock(reader, target);
    }
  }

  /** Counts as read a version that was found without a scan, as by ON CONFLICT. */
  public void read(RowVersion version) {
    if (isVisible(version)) {
      predicateLock(version);
    }
  }

  /** A version that the transaction wrote itself needs no lock. */
  private void predicateLock(RowVersion version) {
    if (!transaction.owns(version.xmin())) {
      predicateLock(PredicateLockTarget.tuple(heap.oid(), version.tid()));
    }
  }

  /**
   * The visible versions of a page. As in PostgreSQL, all are checked before the first is returned.
   */
  public List<RowVersion> readPage(int number) {
    if (number >= heap.pageCount()) {
      return List.of();
    }
    Page page = heap.page(number);
    visit(page);
    if (number + 1 < Math.min(pagesAtStart, heap.pageCount())) {
      // A sequential scan reads one page ahead.
      pinnedAhead = heap.page(number + 1);
      transaction.pins().add(pinnedAhead);
    }
    List<RowVersion> visible = new ArrayList<>();
    for (int line = 1; line <= page.lineCount(); line++) {
      if (page.line(line) instanceof RowVersion version && isVisible(version)) {
        visible.add(version);
      }
    }
    return visible;
  }

  /**
   * The visible version of the HOT chain that an index entry points at, or null. Models {@code
   * heap_hot_search_buffer}.
   *
   * @param indexOnly whether the index has all that the query needs, so that PostgreSQL would not
   *     visit a page that is visible to all
   */
  public @Nullable RowVersion readHotChain(int tid, boolean indexOnly) {
    if (Tid.page(tid) >= heap.pageCount()) {
      return null;
    }
    Page page = heap.page(Tid.page(tid));
    if (indexOnly && page.isAllVisible()) {
      predicateLock(PredicateLockTarget.page(heap.oid(), page.number()));
      return page.hotChainStart(Tid.line(tid));
    }
    visit(page);
    RowVersion version = page.hotChainStart(Tid.line(tid));
    while (version != null && !isVisible(version)) {
      version = page.nextInHotChain(version);
    }
    if (version != null) {
      predicateLock(version);
    }
    return version;
  }

  /** Unpins its pages. A scan that is abandoned half way keeps them until its statement ends. */
  public void finish() {
    if (pinnedAhead != null) {
      transaction.pins().remove(pinnedAhead);
      pinnedAhead = null;
    }
    if (pinned != null) {
      transaction.pins().remove(pinned);
      pinned = null;
    }
  }

  private void visit(Page page) {
    if (page != pinned) {
      finish();
      pruneOpportunistically(transaction, heap, page);
      transaction.pins().add(page);
      pinned = page;
    }
  }

  static void pruneOpportunistically(Transaction transaction, Heap heap, Page page) {
    if (heap.isWorthPruning(page)) {
      Pruning.pruneIfDue(page, transaction.system().horizon());
    }
  }

  private boolean isVisible(RowVersion version) {
    transaction.system().budget().countRow();
    HintBits.afterSnapshotCheck(version, snapshot, transaction.topXid());
    boolean visible = Visibility.of(version, snapshot, transaction.topXid()).isVisible();
    SerializableTransaction reader = transaction.snapshots().serializableForRead();
    if (reader != null) {
      if (!reader.isDoomed()) {
        HintBits.afterVacuumCheck(version);
      }
      conflicts().checkConflictOut(reader, version, visible);
    }
    return visible;
  }

  private ConflictDetector conflicts() {
    return transaction.system().serializable().conflicts();
  }
}
