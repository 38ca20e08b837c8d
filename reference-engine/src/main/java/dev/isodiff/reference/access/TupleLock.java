package dev.isodiff.reference.access;

import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * One attempt's wait for the holders of a row version. Before it waits for their transaction ids, a
 * waiter takes the version's tuple lock in the lock manager. Later arrivals queue for that lock,
 * and so cannot overtake. Models {@code heap_acquire_tuplock}; see {@code README.tuplock}.
 */
final class TupleLock {
  private final Transaction transaction;
  private final Heap heap;
  private final RowVersion version;
  private final RowLockMode mode;
  private @Nullable LockTag heldTag;
  private @Nullable Page pinned;

  TupleLock(Transaction transaction, Heap heap, RowVersion version, RowLockMode mode) {
    this.transaction = transaction;
    this.heap = heap;
    this.version = version;
    this.mode = mode;
  }

  /**
   * Whether another transaction holds a conflicting lock, or has made a conflicting change and not
   * aborted.
   */
  boolean conflictsWith(Xmax xmax) {
    for (Xmax.Holder holder : xmax.holders()) {
      boolean counts = holder.isUpdate() ? !holder.xid().isAborted() : holder.xid().isRunning();
      if (counts && conflictsWithHolder(holder)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether this transaction is in {@code xmax}. It must then skip the tuple lock, whose holder may
   * be waiting for it.
   */
  boolean isAlreadyHolder(Xmax xmax) {
    return xmax.holders().stream().anyMatch(holder -> transaction.owns(holder.xid()));
  }

  boolean acquire(boolean mayWait) {
    pin();
    if (heldTag == null) {
      int tid = version.tid();
      LockTag tag = new LockTag.Tuple(heap.oid(), Tid.page(tid), Tid.line(tid));
      if (!transaction.lock(tag, mode.tupleLockMode(), mayWait)) {
        return false;
      }
      heldTag = tag;
    }
    return true;
  }

  /** Waits for the conflicting holders one by one, and tells whether all have ended. */
  boolean awaitHolders(Xmax xmax, boolean mayWait) {
    pin();
    for (Xmax.Holder holder : xmax.holders()) {
      if (conflictsWithHolder(holder)
          && !RowWait.toLock(heap, version).await(transaction, holder.xid(), mayWait)) {
        return false;
      }
    }
    return true;
  }

  void release() {
    if (pinned != null) {
      transaction.pins().remove(pinned);
    }
    if (heldTag != null) {
      transaction.unlock(heldTag, mode.tupleLockMode());
    }
  }

  private boolean conflictsWithHolder(Xmax.Holder holder) {
    return holder.mode().conflictsWith(mode) && !transaction.owns(holder.xid());
  }

  private void pin() {
    if (pinned == null) {
      pinned = heap.page(Tid.page(version.tid()));
      transaction.pins().add(pinned);
    }
  }
}
