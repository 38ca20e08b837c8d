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
 * Inserts, updates and deletes row versions of one heap for one command. Indexes are not its job.
 */
public final class HeapWriter {
  private static final int VERSION_OVERHEAD = 64;

  private final Transaction transaction;
  private final Heap heap;
  private final int command;

  /** An UPDATE holds on to the last version that it replaced. */
  private @Nullable Page pinned;

  public HeapWriter(Transaction transaction, Heap heap, int command) {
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
   * Waits for the version's holders and, if the row is then still there, marks it deleted or
   * replaces it.
   *
   * @param crosscheck a second snapshot that has to see the version, for foreign-key actions
   * @param change what to do once the version is ours
   */
  public TupleModifyResult modify(
      RowVersion version, RowLockMode mode, @Nullable Snapshot crosscheck, Runnable change) {
    transaction.xid();
    TupleLock tupleLock = new TupleLock(transaction, heap, version, mode);
    TupleModifyResult result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
    while (result == TupleModifyResult.BEING_MODIFIED) {
      Xmax seen = version.xmax();
      if (!tupleLock.conflictsWith(seen)) {
        result = TupleModifyResult.OK;
      } else {
        if (!tupleLock.isAlreadyHolder(seen)) {
          tupleLock.acquire(true);
        }
        tupleLock.awaitHolders(seen, true);
        result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
        if (seen.equals(version.xmax()) && seen.isUpdated()) {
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

  /** Only for a version that has been claimed. */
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

  /** Only for a version that has been claimed. The new one is heap-only if it can be. */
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
