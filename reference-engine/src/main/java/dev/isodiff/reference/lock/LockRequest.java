package dev.isodiff.reference.lock;

import java.util.ArrayList;
import java.util.List;

/** A request that waits in a lock's queue. */
final class LockRequest {
  final Lock lock;
  final Locker locker;
  final LockMode mode;
  final int depth;
  boolean deadlockChecked;

  LockRequest(Lock lock, Locker locker, LockMode mode, int depth) {
    this.lock = lock;
    this.locker = locker;
    this.mode = mode;
    this.depth = depth;
  }

  List<Locker> blockingHolders() {
    List<Locker> holders = new ArrayList<>();
    for (LockGrant grant : lock.grants) {
      if (grant.blocks(locker, mode) && !holders.contains(grant.locker)) {
        holders.add(grant.locker);
      }
    }
    return holders;
  }

  /** The conflicting requests that are ahead of this one, if the queue has that order. */
  List<LockRequest> blockingRequests(List<LockRequest> order) {
    return order.subList(0, order.indexOf(this)).stream()
        .filter(ahead -> mode.conflictsWithAny(ahead.mode.bit()))
        .toList();
  }
}
