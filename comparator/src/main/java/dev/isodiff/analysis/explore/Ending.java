package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.verdict.Verdict;
import java.util.Set;

/**
 * One outcome: the orders that give the same results and final tables.
 *
 * @param waited in how many of them a statement waited
 * @param mixed whether it stands for several outcomes, of which there were too many to keep apart
 * @param example the simplest of them
 */
public record Ending(long count, long waited, boolean mixed, Verdict verdict, Example example) {
  public Set<Trouble> troubles() {
    return Trouble.of(example.trace(), verdict);
  }

  /** Whether it is not serializable, or breaks the invariant. */
  public boolean isWrong() {
    return hasAny(Trouble.NOT_SERIALIZABLE, Trouble.BROKEN_INVARIANT);
  }

  /** Whether it is shown neither to be wrong nor to be right. */
  public boolean isDoubtful() {
    return !isWrong() && hasAny(Trouble.UNDECIDED, Trouble.UNKNOWN_INVARIANT);
  }

  private boolean hasAny(Trouble one, Trouble other) {
    Set<Trouble> troubles = troubles();
    return troubles.contains(one) || troubles.contains(other);
  }

  boolean meansSameAs(Ending other) {
    return !mixed && !other.mixed && example.fingerprint.meansSameAs(other.example.fingerprint);
  }
}
