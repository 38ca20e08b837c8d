package dev.isodiff.report;

import dev.isodiff.engine.Result;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What happened in one run, as a clause: its first wait, its first error, its anomaly. */
final class Story {
  private Story() {}

  static String of(Trace.Ran trace, boolean anomaly) {
    List<String> events = new ArrayList<>();
    trace.steps().stream()
        .filter(StepTrace::waited)
        .findFirst()
        .ifPresent(
            step ->
                events.add(
                    "%s waits for %s at step %d"
                        .formatted(step.session(), Text.list(step.blockedBy()), step.step())));
    for (StepTrace step : trace.steps()) {
      if (step.result().orElse(null) instanceof Result.Failure failure) {
        events.add(
            "%s's step %d fails with “%s”"
                .formatted(step.session(), step.step(), Wording.error(failure)));
        break;
      }
    }
    if (events.isEmpty()) {
      events.add("nothing waits or fails");
    }
    Optional<Boolean> holds = trace.invariantHolds();
    if (anomaly && holds.orElse(true)) {
      events.add(
          holds.isPresent()
              ? "the invariant holds, though the result is not serializable"
              : "the result is not serializable");
    } else if (holds.isPresent()) {
      events.add(holds.get() ? "the invariant holds" : "the invariant is broken");
    }
    int last = events.size() - 1;
    return last == 0
        ? events.get(0)
        : String.join(", ", events.subList(0, last)) + ", and " + events.get(last);
  }
}
