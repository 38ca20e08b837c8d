package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.verdict.Verdict;
import java.math.BigInteger;
import java.util.Set;

/**
 * The interleavings that give the same results and final tables. Reports call this an outcome.
 *
 * @param waited in how many of them a statement waited
 * @param merged whether it stands for several outcomes, of which there were too many to keep apart
 * @param example the simplest of them
 */
public record OutcomeGroup(
    BigInteger count, BigInteger waited, boolean merged, Verdict verdict, ExampleRun example) {
  public Set<Problem> problems() {
    return Problem.of(example.trace(), verdict);
  }

  /** Whether it is not serializable, or breaks the invariant. */
  public boolean isWrong() {
    return hasAny(Problem.NOT_SERIALIZABLE, Problem.BROKEN_INVARIANT);
  }

  /** Whether its verdict or invariant is unknown, and nothing shows it to be wrong. */
  public boolean isUndecided() {
    return !isWrong() && hasAny(Problem.UNDECIDED, Problem.UNKNOWN_INVARIANT);
  }

  private boolean hasAny(Problem one, Problem other) {
    Set<Problem> problems = problems();
    return problems.contains(one) || problems.contains(other);
  }

  boolean meansSameAs(OutcomeGroup other) {
    return !merged && !other.merged && example.fingerprint.meansSameAs(other.example.fingerprint);
  }
}
