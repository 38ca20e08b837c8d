package dev.isodiff.analysis.verify;

import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions about one run. */
final class TraceQueries {
  private TraceQueries() {}

  static List<StepTrace> steps(Trace trace) {
    return trace instanceof Trace.Ran ran ? ran.allSteps() : List.of();
  }

  /** The last step issued before this one ended. */
  static int end(StepTrace step) {
    if (step.outcome() instanceof Outcome.Finished finished) {
      return finished.finishedAfter();
    }
    return step.outcome() instanceof Outcome.Skipped && !step.queued() && !step.waited()
        ? step.step()
        : Discrepancy.END;
  }

  static boolean lacksSetup(Trace trace) {
    return trace instanceof Trace.SetupRefused refused
        && refused.result() instanceof Result.Unsupported;
  }

  /** Why part of the run is unknown, if it is. */
  static Optional<String> unsupported(Trace trace) {
    return results(trace)
        .filter(Result.Unsupported.class::isInstance)
        .map(result -> ((Result.Unsupported) result).construct())
        .findFirst()
        .or(() -> trace instanceof Trace.Ran ran ? ran.endUnknown() : Optional.empty());
  }

  static Stream<Result.Failure> failures(Trace trace) {
    return results(trace).filter(Result.Failure.class::isInstance).map(Result.Failure.class::cast);
  }

  /** Whether two waiters may have been set going at once by that moment. */
  static boolean mayRace(Trace trace, int moment) {
    return trace instanceof Trace.Ran ran
        && (ran.freedTogether()
            || ran.allSteps().stream().anyMatch(TraceQueries::lostDeadlockAfterWaking))
        && ran.allSteps().stream().filter(step -> step.waited() && step.step() <= moment).count()
            > 1;
  }

  /** A waiter that wakes may close a cycle just before or just after the one that woke it. */
  private static boolean lostDeadlockAfterWaking(StepTrace step) {
    return step.waited()
        && step.result().orElse(null) instanceof Result.Failure failure
        && failure.kind() == ErrorKind.DEADLOCK;
  }

  private static Stream<Result> results(Trace trace) {
    if (trace instanceof Trace.Ran ran) {
      return Stream.concat(
          ran.allSteps().stream().flatMap(step -> step.result().stream()),
          ran.invariant().stream());
    }
    return Stream.of(((Trace.SetupRefused) trace).result());
  }
}
