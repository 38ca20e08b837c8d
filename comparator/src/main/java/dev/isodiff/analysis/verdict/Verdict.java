package dev.isodiff.analysis.verdict;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Whether some serial order of a run's committed transactions explains what was seen. */
public sealed interface Verdict {
  /** Empty where it cannot be decided. */
  default Optional<Boolean> serializable() {
    return this instanceof Undecided ? Optional.empty() : Optional.of(this instanceof Serial);
  }

  /**
   * This order gives the same results and final tables.
   *
   * @param preventions what kept the sessions apart, in the order of the steps
   */
  record Serial(List<CommittedTransaction> order, List<Prevention> preventions) implements Verdict {
    public Serial {
      order = List.copyOf(order);
      preventions = List.copyOf(preventions);
    }
  }

  /**
   * No order does.
   *
   * @param committed in the order in which they ended
   * @param refutations together they cover every order
   */
  record Anomalous(List<CommittedTransaction> committed, List<Refutation> refutations)
      implements Verdict {
    public Anomalous {
      committed = List.copyOf(committed);
      refutations = List.copyOf(refutations);
    }
  }

  /**
   * A replay cannot tell.
   *
   * @param step the step that raises the doubt, if one does
   */
  record Undecided(UndecidedReason cause, OptionalInt step) implements Verdict {
    /** The reason as a clause, such as "the result of a statement is not known (step 4)". */
    public String reason() {
      return cause.words() + (step.isPresent() ? " (step " + step.getAsInt() + ")" : "");
    }
  }
}
