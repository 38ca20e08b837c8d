package dev.isodiff.lock;

import java.util.List;
import java.util.Optional;

/**
 * What looking found out about one step.
 *
 * @param waits each lock that its statement waited for, in that order, as it was first seen
 * @param deadlock the one that made it fail
 * @param accessPaths one for each table of which it locked more rows than it matched
 * @param after the locks of all sessions, once this step and those that it freed had settled
 */
public record StepLocks(
    List<LockWait> waits,
    Optional<DeadlockCycle> deadlock,
    List<AccessPath> accessPaths,
    Optional<StaleRead> staleRead,
    LockState after) {

  /** Of a run that nobody looked into. */
  public static final StepLocks NONE =
      new StepLocks(List.of(), Optional.empty(), List.of(), Optional.empty(), LockState.EMPTY);

  public StepLocks {
    waits = List.copyOf(waits);
    accessPaths = List.copyOf(accessPaths);
  }
}
