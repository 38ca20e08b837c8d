package dev.isodiff.reference.access;

import dev.isodiff.reference.lock.LockTarget;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** One attempt's place in line for a row version. The place keeps later comers from overtaking. */
final class RowQueue {
  private final Transaction transaction;
  private final Heap heap;
  private final RowVersion version;
  private final RowLockMode mode;
  private @Nullable LockTarget place;
  private @Nullable Page pinned;

  RowQueue(Transaction transaction, Heap heap, RowVersion version, RowLockMode mode) {
    this.transaction = transaction;
    this.heap = heap;
    this.version = version;
    this.mode = mode;
  }

  /** Whether another transaction's claim, running or committed, stands against ours. */
  boolean conflictsWith(Xmax xmax) {
    for (Xmax.Holder holder : xmax.holders()) {
      boolean counts = holder.writes() ? !holder.xid().isAborted() : holder.xid().isRunning();
      if (counts && opposes(holder)) {
        return true;
      }
    }
    return false;
  }

  /** One that holds the row already must not queue: the first in line may be waiting for it. */
  boolean isAmong(Xmax xmax) {
    return xmax.holders().stream().anyMatch(holder -> transaction.owns(holder.xid()));
  }

  boolean enter(boolean mayWait) {
    pin();
    if (place == null) {
      int tid = version.tid();
      LockTarget target = new LockTarget.Row(heap.oid(), Tid.page(tid), Tid.line(tid));
      if (!transaction.lock(target, mode.queueMode(), mayWait)) {
        return false;
      }
      place = target;
    }
    return true;
  }

  /** Waits for the conflicting holders one by one, and tells whether all have ended. */
  boolean awaitHolders(Xmax xmax, boolean mayWait) {
    pin();
    for (Xmax.Holder holder : xmax.holders()) {
      if (opposes(holder) && !transaction.awaitEnd(holder.xid(), mayWait)) {
        return false;
      }
    }
    return true;
  }

  void leave() {
    if (pinned != null) {
      transaction.pins().remove(pinned);
    }
    if (place != null) {
      transaction.unlock(place, mode.queueMode());
    }
  }

  private boolean opposes(Xmax.Holder holder) {
    return holder.mode().conflictsWith(mode) && !transaction.owns(holder.xid());
  }

  private void pin() {
    if (pinned == null) {
      pinned = heap.page(Tid.page(version.tid()));
      transaction.pins().add(pinned);
    }
  }
}
