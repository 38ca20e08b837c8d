package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.Sorting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Compares the runs of one script by what their results mean. It holds for any order of that
 * script's steps, so make one and keep it. Threads may share it.
 */
public final class ResultComparator {
  private final Script script;
  private final ScriptOutline outline;

  private ResultComparator(Script script, ScriptOutline outline) {
    this.script = script;
    this.outline = outline;
  }

  public static ResultComparator of(Script script) {
    return new ResultComparator(script, new ScriptOutline(script));
  }

  /** The comparator of another script, which costs nothing if that has the same statements. */
  public ResultComparator forScript(Script other) {
    return outline.describes(other) ? new ResultComparator(other, outline) : of(other);
  }

  public ScriptOutline outline() {
    return outline;
  }

  /** Starts to compare two runs on one engine, or on two that claim to be the same. */
  public Matching withinEngine() {
    return new Matching(outline, /* sameEngine= */ true);
  }

  public Matching acrossEngines() {
    return new Matching(outline, /* sameEngine= */ false);
  }

  /**
   * Compares two runs of the script in its own order. Nothing that follows an unsupported statement
   * is compared, since its effects are missing.
   */
  public RunDifferences compare(ObservedRun left, ObservedRun right) {
    Matching matching = acrossEngines();
    // A retry draws new keys, so those of a first attempt must not be paired with any that last.
    Matching firstAttempts = acrossEngines();
    TrustedPrefix trusted = TrustedPrefix.of(left.trace(), right.trace());
    RunDifferences found =
        new RunDifferences(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    // Where only one side retried a step, the error that caused the retry is the difference.
    for (boolean inRetry :
        left.trace().retries().isEmpty() ? List.of(false) : List.of(false, true)) {
      for (int number = 1; number <= script.steps().size(); number++) {
        Step step = script.steps().get(number - 1);
        Difference.AtStep place = new Difference.AtStep(number, Rank.DATA, inRetry);
        StepTrace one = place.in(left.trace()).filter(trusted::covers).orElse(null);
        StepTrace other = place.in(right.trace()).filter(trusted::covers).orElse(null);
        if (one != null && other != null && !lacksLine(step, one) && !lacksLine(step, other)) {
          boolean wasRetried =
              !inRetry
                  && (left.trace().repetitionOf(number).isPresent()
                      || right.trace().repetitionOf(number).isPresent());
          Agreement results =
              compareResults(
                  wasRetried ? firstAttempts : matching,
                  step,
                  sideOf(one, left),
                  sideOf(other, right));
          Optional<Rank> rank = rank(results, one, other);
          boolean inResult = results.compareTo(Agreement.UNSTEADY) >= 0 || rank.isEmpty();
          found.add(
              inResult ? results : Agreement.DIFFERENT,
              new Difference.AtStep(number, rank.orElse(Rank.DATA), inRetry));
        }
      }
    }
    if (left.trace().endUnknown().isEmpty() && right.trace().endUnknown().isEmpty()) {
      matching
          .tables(left.trace(), left.forComparing(), right.trace(), right.forComparing())
          .forEach((name, agreement) -> found.add(agreement, new Difference.InTable(name)));
    }
    return found;
  }

  /**
   * The places at which two runs on one engine are two outcomes. A value that is new in every run,
   * as {@code random()} is, makes none; the toss of a coin does.
   */
  public List<Difference> variations(ObservedRun left, ObservedRun right) {
    RunDifferences found = compare(left, right);
    boolean amongFew = left.forComparing().canComeAgain() || right.forComparing().canComeAgain();
    return Stream.concat(
            found.variations().stream(), amongFew ? found.notCompared().stream() : Stream.empty())
        .toList();
  }

  /** Where the difference is one of rows, the positions of those that only the first run has. */
  public Set<Integer> oddRows(Difference place, ObservedRun own, ObservedRun other) {
    Optional<LabelledRows> here = rowsAt(place, own);
    Optional<LabelledRows> there = rowsAt(place, other);
    return here.isEmpty() || there.isEmpty()
        ? Set.of()
        : new RowComparison(here.get(), there.get(), outline.divides(), /* sameEngine= */ false)
            .unmatched();
  }

  /** Whether two results that differ at that place would be the same there, taken by themselves. */
  public boolean differOnlyInKeys(Difference place, ObservedRun left, ObservedRun right) {
    Optional<LabelledRows> here = rowsAt(place, left);
    Optional<LabelledRows> there = rowsAt(place, right);
    Sorting sorting =
        place instanceof Difference.AtStep at
            ? outline.sortingOf(script.steps().get(at.step() - 1).sql())
            : Sorting.NONE;
    return place.rank() == Rank.DATA
        && here.isPresent()
        && there.isPresent()
        && !here.get().labels().isEmpty()
        && new RowComparison(here.get(), there.get(), outline.divides(), /* sameEngine= */ false)
                .compare(sorting)
            != Agreement.DIFFERENT;
  }

  private static Optional<LabelledRows> rowsAt(Difference place, ObservedRun run) {
    return place
        .rowsIn(run.trace())
        .map(rows -> new LabelledRows(rows, place.labelsIn(run.trace(), run.forComparing())));
  }

  private static Optional<Matching.Side> sideOf(StepTrace step, ObservedRun run) {
    return step.result()
        .map(result -> Matching.Side.ofStep(result, step.step(), run.forComparing()));
  }

  private static Agreement compareResults(
      Matching matching, Step step, Optional<Matching.Side> left, Optional<Matching.Side> right) {
    return left.isPresent() && right.isPresent()
        ? matching.results(step.sql(), left.get(), right.get())
        : Agreement.SAME;
  }

  private static Optional<Rank> rank(Agreement results, StepTrace left, StepTrace right) {
    if (left.outcome() instanceof Outcome.Finished one
        && right.outcome() instanceof Outcome.Finished other) {
      if (results.compareTo(Agreement.UNSTEADY) >= 0) {
        return Optional.of(failed(left) || failed(right) ? Rank.ERROR : Rank.DATA);
      }
      boolean sameWait =
          left.waited() == right.waited()
              && (!left.waited() || one.finishedAfter() == other.finishedAfter());
      return sameWait ? Optional.empty() : Optional.of(Rank.WAIT);
    }
    if (left.outcome().getClass() == right.outcome().getClass()) {
      return left.waited() == right.waited() ? Optional.empty() : Optional.of(Rank.WAIT);
    }
    return Optional.of(failed(left) || failed(right) ? Rank.ERROR : Rank.WAIT);
  }

  private static boolean lacksLine(Step step, StepTrace trace) {
    return trace.sql().isEmpty() && step.sql().lacksADialect();
  }

  /** A step that is skipped for want of a variable has failed as surely as its {@code \gset}. */
  private static boolean failed(StepTrace step) {
    return step.outcome() instanceof Outcome.Skipped || step.failure().isPresent();
  }
}
