package dev.isodiff.reference.lock;

/** One session's hold on a lock, in one mode. */
final class LockGrant {
  final Lock lock;
  Locker locker;
  final LockMode mode;

  /**
   * When it is released: 0 at the end of the session, 1 at that of the transaction, and more at
   * that of a subtransaction. It stands for PostgreSQL's resource owner.
   */
  int depth;

  /**
   * Whether anybody held or asked for a strong mode during its life. It only feeds the column
   * {@code fastpath} of {@code pg_locks}.
   */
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
