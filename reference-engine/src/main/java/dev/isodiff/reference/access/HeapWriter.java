package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.ssi.ConflictDetector;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Inserts, updates and deletes the row versions of one heap for one command. Models {@code
 * heap_insert}, {@code heap_update} and {@code heap_delete}. The caller adds the index entries.
 */
public final class HeapWriter {
  private static final int VERSION_OVERHEAD = 64;

  private final Transaction transaction;
  private final Heap heap;
  private final int command;

  /** The page of the version that was last updated. PostgreSQL keeps it pinned. */
  private @Nullable Page pinned;

  public HeapWriter(Transaction transaction, Heap heap, int command) {
    transaction.system().locks().log().wrote(transaction.locker().pid(), heap.oid());
    this.transaction = transaction;
    this.heap = heap;
    this.command = command;
  }

  /** Fills a heap that nobody can have read yet. SSI still learns that the transaction writes. */
  public void load(@Nullable Object[] values, int size) {
    checkConflictIn(transaction, PredicateLockTarget.relation(0));
    heap.append(newVersion(values, size), true);
  }

  public RowVersion insert(@Nullable Object[] values, int size) {
    RowVersion version = newVersion(values, size);
    checkConflictIn(transaction, PredicateLockTarget.relation(heap.oid()));
    heap.insert(version, transaction.locker().pid());
    return version;
  }

  /**
   * The first half of an update or delete: waits for the transactions that hold the version. If
   * none of them has updated or deleted it, this checks for SSI conflicts and runs the change.
   * Otherwise it changes nothing, and the result says why.
   *
   * @param crosscheck for a foreign-key action above read committed, the transaction's own
   *     snapshot, which has to see the version too
   * @param change a call of {@link #update} or {@link #delete}
   */
  public TupleModifyResult modify(
      RowVersion version, RowLockMode mode, @Nullable Snapshot crosscheck, Runnable change) {
    // PostgreSQL assigns the id before it waits.
    transaction.xid();
    TupleLock tupleLock = new TupleLock(transaction, heap, version, mode);
    TupleModifyResult result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
    while (result == TupleModifyResult.BEING_MODIFIED) {
      Xmax seen = version.xmax();
      if (!tupleLock.conflictsWith(seen)) {
        // Its holders have a weaker lock that can stay, such as KEY SHARE.
        result = TupleModifyResult.OK;
      } else {
        if (!tupleLock.isAlreadyHolder(seen)) {
          tupleLock.acquire(true);
        }
        tupleLock.awaitHolders(seen, true);
        // Others have run meanwhile, so xmax may have new holders.
        result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
        if (seen.equals(version.xmax()) && seen.isUpdated()) {
          // Its updater has committed. Lockers that still run do not change that.
          result = TupleModifyResult.updatedOrDeleted(version);
        }
      }
    }
    if (result == TupleModifyResult.OK
        && crosscheck != null
        && !Visibility.of(version, crosscheck, transaction.topXid()).isVisible()) {
      result = TupleModifyResult.UPDATED;
    }
    if (result == TupleModifyResult.OK) {
      checkConflictIn(transaction, PredicateLockTarget.tuple(heap.oid(), version.tid()));
      change.run();
    }
    tupleLock.release();
    return result;
  }

  /**
   * Writes the transaction into the version's {@code xmax}. Call it only from within {@link
   * #modify}.
   */
  public void delete(RowVersion version, RowLockMode mode) {
    Xid xid = transaction.xid();
    Integer comboId =
        transaction.owns(version.xmin()) ? transaction.comboId(version.cmin(), command) : null;
    Xmax holders =
        version.xmax().with(new Xmax.Holder(xid, mode, true), transaction.system().log());
    version.delete(holders, command, comboId);
    version.setCommandIdDiffers(transaction.hasChangedCatalog());
    heap.page(Tid.page(version.tid())).setPrunable(xid);
  }

  /**
   * Deletes the old version and stores its successor. The update is HOT, and needs no new index
   * entries, if no indexed column changed and the successor fits on the same page. Call it only
   * from within {@link #modify}.
   */
  public RowVersion update(
      RowVersion old,
      RowLockMode mode,
      @Nullable Object[] values,
      int size,
      boolean indexedColumnChanged) {
    RowVersion version = newVersion(values, size);
    Xmax inherited = old.xmax().carriedToNewVersion(transaction.owns(old.xmin()));
    pinPageOf(old);
    delete(old, mode);
    boolean samePage = heap.insertUpdated(old, version, transaction.locker().pid());
    version.lock(inherited);
    old.linkTo(version, samePage && !indexedColumnChanged);
    return version;
  }

  private void pinPageOf(RowVersion version) {
    if (pinned != null) {
      transaction.pins().remove(pinned);
    }
    pinned = heap.page(Tid.page(version.tid()));
    transaction.pins().add(pinned);
  }

  private RowVersion newVersion(@Nullable Object[] values, int size) {
    transaction.system().budget().store(heap, VERSION_OVERHEAD + ResourceBudget.sizeOf(values));
    RowVersion version = new RowVersion(values, size, transaction.xid(), command);
    version.setCommandIdDiffers(transaction.hasChangedCatalog());
    return version;
  }

  static void checkConflictIn(Transaction transaction, PredicateLockTarget target) {
    SerializableTransaction writer = transaction.snapshots().serializable();
    if (writer != null) {
      ConflictDetector conflicts = transaction.system().serializable().conflicts();
      conflicts.checkConflictIn(writer, target, !transaction.inSubtransaction());
    }
  }
}
