package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.comparison.Highlight.Differs;
import dev.isodiff.analysis.comparison.Highlight.Event;
import dev.isodiff.analysis.comparison.Highlight.Severity;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Picks what the summary of one level reports: the first event of each {@link Severity}, since
 * later ones mostly follow from it, and each engine's first deadlock.
 */
final class Highlights {
  private final List<EngineRun> runs;
  private final List<Disagreement> disagreements;

  /**
   * The runs that got past the set-up, without the reference engine's if PostgreSQL's stands for
   * it.
   */
  private final List<EngineRun> representatives;

  private final List<Highlight> found = new ArrayList<>();

  private Highlights(List<EngineRun> runs, List<Disagreement> disagreements) {
    this.runs = runs;
    this.disagreements = disagreements;
    boolean modelled =
        runs.stream().anyMatch(run -> run.engine().isModelledServer() && run.isComplete());
    representatives =
        runs.stream()
            .filter(run -> run.ran().isPresent() && !(modelled && run.engine().isBuiltIn()))
            .toList();
  }

  /** The gravest first. */
  static List<Highlight> of(List<EngineRun> runs, List<Disagreement> disagreements) {
    return new Highlights(runs, disagreements).find();
  }

  private List<Highlight> find() {
    anomaly(Severity.BROKEN_INVARIANT, Highlights::breaksInvariant);
    anomaly(
        Severity.NOT_SERIALIZABLE,
        seen -> seen.verdict() instanceof Verdict.Anomalous && !breaksInvariant(seen));
    for (EngineRun run : runs) {
      first(it -> deadlocks(run, it)).ifPresent(it -> add(new Differs(Severity.DEADLOCK, it)));
    }
    first(it -> it.difference().rank() == Rank.ERROR)
        .filter(it -> runs.stream().noneMatch(run -> deadlocks(run, it)))
        .ifPresent(it -> add(new Differs(Severity.ERROR_DIFFERENCE, it)));
    first(Highlights::neverFinishes).ifPresent(it -> add(new Differs(Severity.NEVER_FINISHES, it)));
    stepEvents(Severity.DEADLOCK, Highlights::isDeadlock);
    stepEvents(Severity.NEVER_FINISHES, Highlights::isUnfinished);
    stepEvents(Severity.ERROR, step -> isError(step) && !isDeadlock(step));
    first(it -> it.difference().rank() == Rank.DATA)
        .ifPresent(it -> add(new Differs(dataSeverity(it), it)));
    first(it -> it.difference().rank() == Rank.WAIT)
        .filter(it -> !neverFinishes(it))
        .ifPresent(it -> add(new Differs(Severity.WAIT_DIFFERENCE, it)));
    stepEvents(Severity.WAIT, step -> step.waited() && !isUnfinished(step) && !isError(step));
    return found.stream().sorted(Comparator.comparing(Highlight::severity)).toList();
  }

  private Optional<Disagreement> first(Predicate<Disagreement> wanted) {
    return disagreements.stream().filter(wanted).findFirst();
  }

  private void add(Highlight highlight) {
    if (!found.contains(highlight)) {
      found.add(highlight);
    }
  }

  private void anomaly(Severity severity, Predicate<Race.Variant> shows) {
    // Where PostgreSQL's verdict is undecided, the reference engine's may not be.
    boolean onlyInModel = representatives.stream().noneMatch(EngineRun::isAnomaly);
    event(severity, Optional.empty(), onlyInModel ? runs : representatives, shows);
  }

  private void stepEvents(Severity severity, Predicate<StepTrace> wanted) {
    List<Integer> told = new ArrayList<>();
    for (EngineRun run : representatives) {
      Optional<StepTrace> first =
          run.outcomes().stream()
              .flatMap(trace -> trace.allSteps().stream())
              .filter(step -> wanted.test(step) && !isDisputed(run, step, severity))
              .findFirst();
      if (first.isPresent() && !told.contains(first.get().step())) {
        StepTrace step = first.get();
        told.add(step.step());
        event(
            severity,
            first,
            representatives,
            seen ->
                seen.trace().allSteps().stream()
                    .anyMatch(other -> wanted.test(other) && isAlike(step, other)));
      }
    }
  }

  private void event(
      Severity severity,
      Optional<StepTrace> step,
      List<EngineRun> candidates,
      Predicate<Race.Variant> shows) {
    List<EngineRun> affected =
        candidates.stream().filter(run -> run.variants().stream().anyMatch(shows)).toList();
    List<EngineRun> unaffected =
        representatives.stream()
            .filter(run -> run.isComplete() && run.variants().stream().noneMatch(shows))
            .toList();
    if (!affected.isEmpty()) {
      boolean always = affected.stream().flatMap(run -> run.variants().stream()).allMatch(shows);
      add(new Event(severity, step, affected, unaffected, always));
    }
  }

  /**
   * Whether a disagreement already reports this event. One about a wait does not cover an error.
   */
  private boolean isDisputed(EngineRun run, StepTrace step, Severity severity) {
    boolean failure = severity == Severity.DEADLOCK || severity == Severity.ERROR;
    return disagreements.stream()
        .filter(it -> !failure || it.difference().rank() == Rank.ERROR)
        .flatMap(it -> stepOf(run, it))
        .anyMatch(disputed -> disputed.step() == step.step());
  }

  /** Call it once the errors are found, and before the waits are. */
  private Severity dataSeverity(Disagreement data) {
    int position = stepOf(data.left(), data).findFirst().map(StepTrace::step).orElse(Trace.Ran.END);
    boolean warned =
        found.stream()
            .filter(it -> !(it instanceof Event event && event.isEverywhere()))
            .flatMap(it -> it.step().stream())
            .anyMatch(step -> step.step() < position);
    return warned ? Severity.RESULTING_DATA_DIFFERENCE : Severity.SILENT_DATA_DIFFERENCE;
  }

  private static boolean deadlocks(EngineRun run, Disagreement disagreement) {
    return disagreement.difference().rank() == Rank.ERROR
        && stepOf(run, disagreement).anyMatch(Highlights::isDeadlock);
  }

  private static boolean neverFinishes(Disagreement disagreement) {
    return disagreement.difference().rank() == Rank.WAIT
        && sides(disagreement)
            .flatMap(side -> stepOf(side, disagreement))
            .anyMatch(step -> step.outcome() instanceof Outcome.Unfinished);
  }

  /** What that run did at the place of a disagreement in which it has a part. */
  private static Stream<StepTrace> stepOf(EngineRun run, Disagreement disagreement) {
    return sides(disagreement)
        .filter(side -> side.engine().equals(run.engine()))
        .flatMap(side -> stepOf(side, disagreement));
  }

  private static Stream<StepTrace> stepOf(Disagreement.Side side, Disagreement disagreement) {
    return disagreement.difference() instanceof Difference.AtStep at
        ? at.in(side.trace()).stream()
        : Stream.empty();
  }

  private static Stream<Disagreement.Side> sides(Disagreement disagreement) {
    return Stream.of(disagreement.left(), disagreement.right());
  }

  private static boolean breaksInvariant(Race.Variant seen) {
    return !seen.trace().invariantHolds().orElse(true);
  }

  private static boolean isAlike(StepTrace one, StepTrace other) {
    return one.step() == other.step()
        && one.session().equals(other.session())
        && kind(one).equals(kind(other));
  }

  /** Leaves out "transaction is aborted" errors, which only follow from an earlier error. */
  private static boolean isError(StepTrace step) {
    return kind(step).filter(kind -> kind != ErrorKind.TRANSACTION_ABORTED).isPresent();
  }

  private static boolean isDeadlock(StepTrace step) {
    return kind(step).equals(Optional.of(ErrorKind.DEADLOCK));
  }

  private static boolean isUnfinished(StepTrace step) {
    return step.waited() && step.outcome() instanceof Outcome.Unfinished;
  }

  private static Optional<ErrorKind> kind(StepTrace step) {
    return step.failure().map(Result.Failure::kind);
  }
}
