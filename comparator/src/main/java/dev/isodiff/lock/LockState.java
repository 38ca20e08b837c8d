package dev.isodiff.lock;

import java.util.List;

/**
 * The locks of a run's sessions at a moment when things had settled.
 *
 * @param locks those that are held, and those that are waited for
 * @param indexes each index that has been locked, on an engine that locks the records of indexes
 */
public record LockState(List<SessionLock> locks, List<IndexLine> indexes) {

  public static final LockState EMPTY = new LockState(List.of());

  public LockState {
    locks = List.copyOf(locks);
    indexes = List.copyOf(indexes);
  }

  /** On an engine that locks no index records. */
  public LockState(List<SessionLock> locks) {
    this(locks, List.of());
  }
}
