package dev.isodiff.family.postgres.locks;

import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import java.util.List;

/**
 * A request that has to wait, as {@code pg_locks} or a deadlock's report tells it.
 *
 * @param step the one whose statement made it
 */
record PendingLock(
    String session, int step, LockObject object, String mode, List<String> blockers) {
  /** The request in the terms that all engines share. */
  SessionLock as(LockKind kind, LockTarget target) {
    return SessionLock.of(session, kind, target, mode, false).since(step);
  }

  /** That session's lock in its way. One that came and went between two readings has no mode. */
  SessionLock lockInTheWay(String blocker, LockKind kind, LockTarget target, DatedLocks locks) {
    LockRow row = locks.inTheWay(blocker, object, mode).orElse(null);
    if (row == null) {
      return SessionLock.of(blocker, kind, target, null, true);
    }
    SessionLock lock =
        SessionLock.of(blocker, kind, target, row.mode(), row.granted()).since(locks.stepOf(row));
    return row.prepared() ? lock.with(LockFact.PREPARED, "") : lock;
  }
}
