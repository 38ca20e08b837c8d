package dev.isodiff.lock;

import java.util.List;

/**
 * The locks of a run's sessions at a moment when things had settled.
 *
 * @param locks those that are held, and those that are waited for
 */
public record LockState(List<SessionLock> locks) {

  public static final LockState EMPTY = new LockState(List.of());

  public LockState {
    locks = List.copyOf(locks);
  }
}
