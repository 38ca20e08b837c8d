package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation.Access;
import java.util.List;

/** Why a protocol aborted a transaction. */
public sealed interface Cause {
  /** Its wait for the lock would close this cycle, which starts with itself. */
  record Deadlock(Lock lock, List<Integer> cycle) implements Cause {}

  /** Under wait-die, an older transaction stood in the way of the lock. */
  record Died(Lock lock, int holder) implements Cause {}

  /** Under wound-wait, it stood in the way of this lock, which an older transaction wanted. */
  record Wounded(Lock lock) implements Cause {}

  /** Under timestamp ordering, a younger transaction had already made this access. */
  record TooLate(Access younger) implements Cause {}

  /** It had read this write, whose transaction aborted. */
  record Cascade(Access write) implements Cause {}
}
