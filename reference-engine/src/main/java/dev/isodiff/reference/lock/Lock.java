package dev.isodiff.reference.lock;

import java.util.ArrayList;
import java.util.List;

/**
 * The grants of one lock and the queue of requests that wait for it (PostgreSQL's {@code LOCK}).
 */
final class Lock {
  final LockTag tag;
  final List<LockGrant> grants = new ArrayList<>(4);
  final List<LockRequest> queue = new ArrayList<>(0);
  private boolean everStrong;

  Lock(LockTag tag) {
    this.tag = tag;
  }

  int modesOf(Locker locker) {
    int modes = 0;
    for (LockGrant grant : grants) {
      if (grant.locker == locker) {
        modes |= grant.mode.bit();
      }
    }
    return modes;
  }

  boolean isHeldAgainst(Locker locker, LockMode mode) {
    for (LockGrant grant : grants) {
      if (grant.blocks(locker, mode)) {
        return true;
      }
    }
    return false;
  }

  void grant(Locker locker, LockMode mode, int depth) {
    LockGrant grant = new LockGrant(this, locker, mode, depth);
    grant.leftFastPath = everStrong && (locker.request != null || hasStrongMode());
    grants.add(grant);
    locker.grants.add(grant);
  }

  /**
   * Grants every request that conflicts with no holder and with no request still ahead of it.
   * Models {@code ProcLockWakeup}.
   */
  void wakeWaiters() {
    int ahead = 0;
    for (int position = 0; position < queue.size(); ) {
      LockRequest request = queue.get(position);
      if (request.mode.conflictsWithAny(ahead) || isHeldAgainst(request.locker, request.mode)) {
        ahead |= request.mode.bit();
        position++;
      } else {
        queue.remove(position);
        grant(request.locker, request.mode, request.depth);
        request.locker.request = null;
        request.locker.task.wake();
      }
    }
  }

  void noteRequest(LockMode mode) {
    if (mode.isStrong()) {
      everStrong = true;
      for (LockGrant grant : grants) {
        grant.leftFastPath = true;
      }
    }
  }

  private boolean hasStrongMode() {
    for (LockGrant grant : grants) {
      if (grant.mode.isStrong()) {
        return true;
      }
    }
    return !queue.isEmpty() && queue.stream().anyMatch(request -> request.mode.isStrong());
  }
}
