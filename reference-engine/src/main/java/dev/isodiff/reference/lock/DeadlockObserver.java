package dev.isodiff.reference.lock;

import java.util.List;

/** Is told of a deadlock before the victim fails, while the cycle can still be read. */
@FunctionalInterface
public interface DeadlockObserver {
  /** Takes the pids that the victim waits for, or was about to. */
  void deadlocked(int victim, List<Integer> blockers);
}
