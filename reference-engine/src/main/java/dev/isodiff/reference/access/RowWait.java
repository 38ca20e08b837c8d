package dev.isodiff.reference.access;

import dev.isodiff.reference.lock.WaitReason;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;

/**
 * A wait for a transaction because of a row version, which it names as {@code XactLockTableWait}
 * does.
 */
public record RowWait(WaitReason.Kind kind, int relation, int tid) {
  static RowWait toLock(Heap heap, RowVersion version) {
    return new RowWait(WaitReason.Kind.LOCKING_ROW, heap.oid(), version.tid());
  }

  /** See {@link Transaction#waitFor}. */
  public boolean await(Transaction waiter, Xid other, boolean mayWait) {
    return waiter
        .locker()
        .waitingBecause(
            new WaitReason(kind, relation, Tid.format(tid)), () -> waiter.waitFor(other, mayWait));
  }
}
