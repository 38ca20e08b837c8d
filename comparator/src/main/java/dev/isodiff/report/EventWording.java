package dev.isodiff.report;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.Highlight.Event;
import dev.isodiff.analysis.comparison.Highlight.Severity;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Describes the anomalies, errors and waits on which the engines do not disagree. */
record EventWording(EngineNames names) {
  /** One event, with the engines on which it happened. */
  String sentence(Event event) {
    boolean alike = event.isEverywhere() && event.runs().size() > 1;
    return "On %s%s, %s%s."
        .formatted(names.of(event.runs()), alike ? " alike" : "", clause(event), elsewhere(event));
  }

  /** All that happened in those runs, which did the same, as one clause. The gravest is first. */
  static String sharedEvents(List<Event> events, List<EngineRun> runs) {
    List<String> clauses = new ArrayList<>();
    boolean failsOrHangs =
        events.stream().anyMatch(it -> it.step().isPresent() && it.severity() != Severity.WAIT);
    events.stream()
        .filter(event -> !(failsOrHangs && event.severity() == Severity.WAIT))
        .forEach(event -> clauses.add(clause(event)));
    if (events.stream().noneMatch(event -> event.step().isPresent())) {
      clauses.add("nothing waits or fails");
    }
    if (runs.stream().allMatch(EventWording::keepsInvariant)) {
      clauses.add("the invariant holds");
    }
    int last = clauses.size() - 1;
    return last == 0
        ? clauses.get(0)
        : String.join(", ", clauses.subList(0, last)) + ", and " + clauses.get(last);
  }

  private static String clause(Event event) {
    String anomaly =
        event.severity() == Severity.BROKEN_INVARIANT
            ? "the invariant is broken"
            : "the result is not serializable";
    return event.step().map(EventWording::clause).orElse(anomaly)
        + (event.always() ? "" : " in some runs");
  }

  private static String clause(StepTrace step) {
    String blockers = Text.list(step.blockedBy());
    if (step.failure().isPresent()) {
      return "%s's step %d %sfails with %s"
          .formatted(
              step.session(),
              step.step(),
              step.waited() ? "waits for " + blockers + " and then " : "",
              Wording.quoted(step.failure().get()));
    }
    return "%s waits for %s at step %d%s"
        .formatted(
            step.session(),
            blockers,
            step.step(),
            step.result().isPresent() ? "" : ", to the end of the script");
  }

  /** What the other engines are known to have done instead. */
  private String elsewhere(Event event) {
    if (event.step().isPresent()) {
      int number = event.step().get().step();
      return unaffected(event, run -> lacksStep(run, number))
          .map(engines -> "; the script skips that step on " + engines)
          .orElse("");
    }
    return event.severity() == Severity.BROKEN_INVARIANT
        ? unaffected(event, EventWording::keepsInvariant)
            .map(engines -> "; on " + engines + ", it holds")
            .orElse("")
        : unaffected(event, run -> run.verdict().serializable().orElse(false))
            .map(engines -> "; on " + engines + ", it is serializable")
            .orElse("");
  }

  private Optional<String> unaffected(Event event, Predicate<EngineRun> wanted) {
    List<EngineRun> runs = event.unaffected().stream().filter(wanted).toList();
    return runs.isEmpty() ? Optional.empty() : Optional.of(names.of(runs));
  }

  private static boolean lacksStep(EngineRun run, int number) {
    List<StepTrace> steps = run.ran().orElseThrow().steps();
    return number <= steps.size() && steps.get(number - 1).sql().isEmpty();
  }

  private static boolean keepsInvariant(EngineRun run) {
    return run.ran().flatMap(Trace.Ran::invariantHolds).orElse(false);
  }
}
