package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation.Access;
import java.util.List;

/** Why a protocol aborted a transaction. */
public sealed interface AbortCause {
  /**
   * Its request, the first of these, would close a cycle: each waits for the next's transaction.
   */
  record Deadlock(List<ItemLock> requests) implements AbortCause {
    public List<Integer> cycle() {
      return requests.stream().map(ItemLock::transaction).toList();
    }
  }

  /** Under wait-die, an older transaction stood in the way of the lock. */
  record Died(ItemLock lock, int holder) implements AbortCause {}

  /** Under wound-wait, it stood in the way of this lock, which an older transaction wanted. */
  record Wounded(ItemLock lock) implements AbortCause {}

  /** Under timestamp ordering, a younger transaction had already made this access. */
  record TooLate(Access younger) implements AbortCause {}

  /** It had read this write, whose transaction aborted. */
  record Cascade(Access write) implements AbortCause {}
}
