package dev.isodiff.run;

import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The transactions of a run that are due for a retry, and those that have had it. Each gets one:
 * nothing else runs by then, so a third attempt would meet what the second did.
 */
final class Retries {
  private record Started(FailedTransaction first, List<StepState> stepStates) {}

  private final List<FailedTransaction> due = new ArrayList<>();
  private final List<Started> started = new ArrayList<>();

  /** Queues a transaction for a retry if a conflict ended its first attempt. */
  void consider(FailedTransaction attempt) {
    StepState failed = attempt.failed;
    if (started.stream().anyMatch(retry -> retry.stepStates().contains(failed))) {
      failed.note("The retry has failed too, and there is no third attempt.");
    } else if (failed.outcome instanceof Outcome.Finished end
        && end.result() instanceof Result.Failure failure
        && failure.kind().isConflict()) {
      due.add(attempt);
      due.sort(Comparator.comparingInt(it -> it.failed.number));
    }
  }

  /** The one whose failed step was issued first, among the sessions that are free. */
  @Nullable FailedTransaction takeNext(Predicate<String> isFree) {
    for (int index = 0; index < due.size(); index++) {
      if (isFree.test(due.get(index).failed.session)) {
        return due.remove(index);
      }
    }
    return null;
  }

  void start(FailedTransaction first, List<StepState> stepStates) {
    started.add(new Started(first, stepStates));
  }

  void noteThoseLeft() {
    due.forEach(it -> it.failed.note("There is no retry, since the session waits to the end."));
  }

  List<Retry> traces(Outcome ofOpenSteps) {
    List<Retry> traces = new ArrayList<>();
    for (Started retry : started) {
      StepState failed = retry.first().failed;
      traces.add(
          new Retry(
              failed.session,
              failed.number,
              retry.stepStates().stream().map(step -> step.trace(ofOpenSteps)).toList()));
    }
    return List.copyOf(traces);
  }
}
