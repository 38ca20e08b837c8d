package dev.isodiff.lock;

import java.util.List;

/**
 * What one look at an engine found.
 *
 * @param waits at most one for each session that waits
 * @param deadlocks one for each statement that has failed with a deadlock since the last look
 */
public record LockReading(LockState state, List<LockWait> waits, List<DeadlockCycle> deadlocks) {

  public static final LockReading NOTHING = new LockReading(LockState.EMPTY, List.of(), List.of());

  public LockReading {
    waits = List.copyOf(waits);
    deadlocks = List.copyOf(deadlocks);
  }
}
