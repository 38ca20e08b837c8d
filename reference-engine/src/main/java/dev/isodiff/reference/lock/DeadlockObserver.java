package dev.isodiff.reference.lock;

import java.util.List;

/** Hears of a deadlock while its cycle still stands. */
@FunctionalInterface
public interface DeadlockObserver {
  /** Takes the pids that the victim waits for, or was about to. */
  void deadlocked(int victim, List<Integer> blockers);
}
