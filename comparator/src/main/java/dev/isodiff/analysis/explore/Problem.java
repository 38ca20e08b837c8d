package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.EnumSet;
import java.util.Set;

/** What can be wrong, or unknown, about an interleaving. */
public enum Problem {
  NOT_SERIALIZABLE,
  BROKEN_INVARIANT,
  /** There is no verdict on whether it is serializable. */
  UNDECIDED,
  /** The invariant's query gave no truth value. */
  UNKNOWN_INVARIANT,
  DEADLOCK,
  /** A deadlock, a serialization failure or a lock that was not to be had. */
  RETRY,
  /** A statement still waits at the end. */
  UNFINISHED;

  static Set<Problem> of(Trace.Ran ran, Verdict verdict) {
    Set<Problem> problems = EnumSet.noneOf(Problem.class);
    if (!(verdict instanceof Verdict.Serial)) {
      problems.add(verdict instanceof Verdict.Anomalous ? NOT_SERIALIZABLE : UNDECIDED);
    }
    if (ran.invariant().isPresent() && !ran.invariantHolds().orElse(false)) {
      problems.add(ran.invariantHolds().isPresent() ? BROKEN_INVARIANT : UNKNOWN_INVARIANT);
    }
    for (StepTrace step : ran.allSteps()) {
      if (step.outcome() instanceof Outcome.Unfinished) {
        problems.add(UNFINISHED);
      } else if (step.result().orElse(null) instanceof Result.Failure failure
          && failure.kind().isConflict()) {
        problems.add(RETRY);
        if (failure.kind() == ErrorKind.DEADLOCK) {
          problems.add(DEADLOCK);
        }
      }
    }
    return problems;
  }
}
