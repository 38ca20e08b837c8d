package dev.isodiff.reference.lock;

/** One hold on a lock. */
final class LockGrant {
  final Lock lock;
  final Locker locker;
  final LockMode mode;

  /** Whose end frees it: 0 the session, 1 the transaction, more a subtransaction. */
  int depth;

  /** Whether a strong mode was held or asked for during its life. */
  boolean leftFastPath;

  LockGrant(Lock lock, Locker locker, LockMode mode, int depth) {
    this.lock = lock;
    this.locker = locker;
    this.mode = mode;
    this.depth = depth;
  }

  boolean blocks(Locker requester, LockMode requested) {
    return locker != requester && requested.conflictsWithAny(mode.bit());
  }
}
