package dev.isodiff.engine;

import dev.isodiff.lock.LockReading;

/**
 * Reads the locks of one run. It must change nothing that a session could notice: it sends nothing
 * on a session's connection, and neither takes nor waits for a lock that is in anybody's way.
 */
@FunctionalInterface
public interface LockProbe {

  LockProbe NONE = moment -> LockReading.NOTHING;

  /** Called each time that a statement has been sent and things have settled. */
  LockReading read(SettledMoment moment);
}
