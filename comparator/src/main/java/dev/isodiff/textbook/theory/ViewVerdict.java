package dev.isodiff.textbook.theory;

import java.util.List;

/** Whether some serial order gives every read the same write, and every item its last write. */
public sealed interface ViewVerdict {
  /** This order does. */
  record Equivalent(List<Integer> order) implements ViewVerdict {
    public Equivalent {
      order = List.copyOf(order);
    }
  }

  /** No order does. */
  record NoOrder() implements ViewVerdict {}

  /** The question is NP-complete, and the search gave up. */
  record Undecided() implements ViewVerdict {}
}
