package dev.isodiff.lock;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/**
 * Dates locks, which no server does by steps: a lock belongs to the step that its session was on
 * when a reading first showed it.
 *
 * @param <K> what tells one lock from another, and stays the same when it is granted
 */
public final class FirstSeen<K> {

  private final Map<K, Integer> steps = new HashMap<>();

  /** The step of that lock, which is the given one if the lock is new. */
  public int stepOf(K lock, int currentStep) {
    return steps.computeIfAbsent(lock, unused -> currentStep);
  }

  /** Forgets all other locks, so that one that is taken again is dated again. */
  public void retain(Collection<K> present) {
    steps.keySet().retainAll(new HashSet<>(present));
  }
}
