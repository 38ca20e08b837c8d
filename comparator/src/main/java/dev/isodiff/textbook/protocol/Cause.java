package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation.Access;
import java.util.List;

/** Why a protocol aborted a transaction. */
public sealed interface Cause {
  /**
   * Its request, the first of these, would close a cycle: each waits for the next's transaction.
   */
  record Deadlock(List<Lock> requests) implements Cause {
    public List<Integer> cycle() {
      return requests.stream().map(Lock::transaction).toList();
    }
  }

  /** Under wait-die, an older transaction stood in the way of the lock. */
  record Died(Lock lock, int holder) implements Cause {}

  /** Under wound-wait, it stood in the way of this lock, which an older transaction wanted. */
  record Wounded(Lock lock) implements Cause {}

  /** Under timestamp ordering, a younger transaction had already made this access. */
  record TooLate(Access younger) implements Cause {}

  /** It had read this write, whose transaction aborted. */
  record Cascade(Access write) implements Cause {}
}
