package dev.isodiff.lock;

import java.util.List;
import java.util.Map;

/**
 * What one look at an engine found.
 *
 * @param waits at most one for each session that waits
 * @param deadlocks one for each statement that has failed with a deadlock since the last look
 * @param accessPaths of statements that have just ended, by session
 * @param staleReads likewise
 */
public record LockReading(
    LockState state,
    List<LockWait> waits,
    List<DeadlockCycle> deadlocks,
    Map<String, List<AccessPath>> accessPaths,
    Map<String, StaleRead> staleReads) {

  public static final LockReading NOTHING = new LockReading(LockState.EMPTY, List.of(), List.of());

  public LockReading {
    waits = List.copyOf(waits);
    deadlocks = List.copyOf(deadlocks);
    accessPaths = Map.copyOf(accessPaths);
    staleReads = Map.copyOf(staleReads);
  }

  /** With nothing to tell of the statements that have ended. */
  public LockReading(LockState state, List<LockWait> waits, List<DeadlockCycle> deadlocks) {
    this(state, waits, deadlocks, Map.of(), Map.of());
  }
}
