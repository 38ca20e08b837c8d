package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What came of one order: each step's result, the final tables and the invariant, but not who
 * waited. Two are equal if they mean the same and come from one engine.
 */
final class Fingerprint {
  private final Meaning meaning;
  private final List<Step> steps;

  /** By the step's place in the script, not in the order. */
  private final Outcome[] outcomes;

  /** The same for the steps that a retry sent again. */
  private final Map<Integer, Outcome> retried;

  private final Trace.Ran ran;
  private final Optional<Boolean> invariantHolds;
  private final int hash;

  Fingerprint(Meaning meaning, List<Step> steps, List<Step> issued, Trace.Ran ran) {
    this.meaning = meaning;
    this.steps = steps;
    this.ran = ran;
    invariantHolds = ran.invariantHolds();
    outcomes = new Outcome[steps.size()];
    for (int place = 0; place < outcomes.length; place++) {
      outcomes[issued.get(place).number() - 1] = ran.steps().get(place).outcome();
    }
    retried = ran.retries().isEmpty() ? Map.of() : retriedIn(issued, ran);
    int sum = invariantHolds.hashCode();
    for (Outcome outcome : outcomes) {
      sum = 31 * sum + (outcome instanceof Outcome.Finished it ? hashOf(it.result()) : 0);
    }
    for (Result.Rows table : ran.finalTables().values()) {
      sum = 31 * sum + hashOf(table);
    }
    hash = sum;
  }

  private static Map<Integer, Outcome> retriedIn(List<Step> issued, Trace.Ran ran) {
    Map<Integer, Outcome> retried = new HashMap<>();
    for (StepTrace step : ran.allSteps()) {
      step.repeats()
          .ifPresent(first -> retried.put(issued.get(first - 1).number() - 1, step.outcome()));
    }
    return retried;
  }

  /** Leaves out what meaning may pass over: the order of rows, and values that clocks make. */
  private int hashOf(Result result) {
    if (result instanceof Result.Rows rows) {
      int sum = rows.rows().size();
      if (!meaning.hasUnstableValues()) {
        for (List<@Nullable String> row : rows.rows()) {
          sum += row.hashCode();
        }
      }
      return sum;
    }
    return result instanceof Result.Failure failure
        ? failure.kind().name().hashCode()
        : result.hashCode();
  }

  List<Outcome> outcomes() {
    return List.of(outcomes);
  }

  Optional<Outcome> inRetry(int index) {
    return Optional.ofNullable(retried.get(index));
  }

  /** Whether the two say the same, even if they come from different engines. */
  boolean meansSameAs(Fingerprint other) {
    for (int index = 0; index < outcomes.length; index++) {
      if (!same(steps.get(index), outcomes[index], other.outcomes[index])
          || !sameInRetry(index, other)) {
        return false;
      }
    }
    return invariantHolds.equals(other.invariantHolds)
        && (ran.finalTables().equals(other.ran.finalTables())
            || meaning.tableDifferences(ran.finalTables(), other.ran.finalTables()).isEmpty());
  }

  private boolean sameInRetry(int index, Fingerprint other) {
    Outcome left = retried.get(index);
    Outcome right = other.retried.get(index);
    if (left == null || right == null) {
      return (left == null && right == null) || steps.get(index).sql().lacksADialect();
    }
    return same(steps.get(index), left, right);
  }

  private boolean same(Step step, Outcome left, Outcome right) {
    if (left instanceof Outcome.Finished one && right instanceof Outcome.Finished other) {
      return meaning.sameResult(step, one.result(), other.result());
    }
    boolean lacksLine =
        (left instanceof Outcome.Skipped || right instanceof Outcome.Skipped)
            && step.sql().lacksADialect();
    return lacksLine || left.getClass() == right.getClass();
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Fingerprint other && hash == other.hash && meansSameAs(other);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
