package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.difference.Agreement;
import dev.isodiff.analysis.difference.Matching;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Retry;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The key by which interleavings are grouped: each step's result, the final tables and the
 * invariant, but not who waited. Two from one engine are equal if their results mean the same, up
 * to generated values.
 */
final class Fingerprint {
  /** The untouched tables of a dump are the same objects in every run. */
  private static final Map<Result.Rows, Integer> UNTOUCHED_HASHES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final ResultComparator comparator;
  private final List<Step> steps;
  private final ObservedRun run;

  /** Indexed by the step's position in the original script, not in this interleaving. */
  private final StepTrace[] traces;

  /** The same for the steps that a retry sent again. */
  private final Map<Integer, StepTrace> retried = new HashMap<>(0);

  private final Optional<Boolean> invariantHolds;

  /**
   * Also part of the key where the results hold unexplained values, and so could hide an anomaly.
   * Otherwise empty.
   */
  private final Set<Problem> problems;

  private final int hash;

  Fingerprint(
      ResultComparator comparator,
      List<Step> steps,
      List<Step> issued,
      ObservedRun run,
      Set<Problem> problems) {
    this.comparator = comparator;
    this.steps = steps;
    this.run = run;
    this.problems = problems;
    Trace.Ran ran = run.trace();
    invariantHolds = ran.invariantHolds();
    traces = new StepTrace[steps.size()];
    for (int place = 0; place < traces.length; place++) {
      traces[issued.get(place).number() - 1] = ran.steps().get(place);
    }
    for (Retry retry : ran.retries()) {
      for (StepTrace step : retry.steps()) {
        step.repeats().ifPresent(first -> retried.put(issued.get(first - 1).number() - 1, step));
      }
    }
    int sum = invariantHolds.hashCode();
    for (StepTrace step : traces) {
      sum =
          31 * sum
              + (step.outcome() instanceof Outcome.Finished it
                  ? hashOf(it.result(), run.forComparing().ofStep(step.step()))
                  : 0);
    }
    for (Map.Entry<String, Result.Rows> table : ran.finalTables().entrySet()) {
      Labels labels = run.forComparing().ofTable(table.getKey());
      int ofTable =
          labels.isEmpty() && ran.tableNotes().isUntouched(table.getKey())
              ? UNTOUCHED_HASHES.computeIfAbsent(table.getValue(), rows -> hashOf(rows, labels))
              : hashOf(table.getValue(), labels);
      sum = 31 * sum + ofTable;
    }
    hash = sum;
  }

  /** Leaves out what the comparison may pass over: the order of rows, and generated values. */
  private static int hashOf(Result result, Labels labels) {
    if (result instanceof Result.Rows rows) {
      int sum = rows.rows().size();
      for (int row = 0; row < rows.rows().size(); row++) {
        List<@Nullable String> values = rows.rows().get(row);
        int ofRow = 1;
        for (int column = 0; column < values.size(); column++) {
          ofRow =
              31 * ofRow
                  + (labels.at(row, column) == null ? Objects.hashCode(values.get(column)) : 1);
        }
        sum += ofRow;
      }
      return sum;
    }
    return result instanceof Result.Failure failure
        ? failure.kind().name().hashCode()
        : result.hashCode();
  }

  List<Outcome> outcomes() {
    return Arrays.stream(traces).map(StepTrace::outcome).toList();
  }

  Optional<Outcome> inRetry(int index) {
    return Optional.ofNullable(retried.get(index)).map(StepTrace::outcome);
  }

  /** Whether the two say the same, although they come from different engines. */
  boolean meansSameAs(Fingerprint other) {
    return matches(other, comparator.acrossEngines(), Agreement.UNSTEADY);
  }

  private boolean matches(Fingerprint other, Matching matching, Agreement worstAllowed) {
    for (int index = 0; index < traces.length; index++) {
      StepTrace here = retried.get(index);
      StepTrace there = other.retried.get(index);
      Agreement inRetry =
          here != null && there != null
              ? compare(matching, index, here, other, there)
              : (here == null && there == null) || steps.get(index).sql().lacksADialect()
                  ? Agreement.SAME
                  : Agreement.DIFFERENT;
      if (inRetry
              .and(compare(matching, index, traces[index], other, other.traces[index]))
              .compareTo(worstAllowed)
          > 0) {
        return false;
      }
    }
    boolean sameText =
        run.forComparing().isEmpty()
            && other.run.forComparing().isEmpty()
            && run.trace().finalTables().equals(other.run.trace().finalTables());
    return invariantHolds.equals(other.invariantHolds)
        && (sameText
            || matching
                .tables(
                    run.trace(), run.forComparing(), other.run.trace(), other.run.forComparing())
                .values()
                .stream()
                .allMatch(agreement -> agreement.compareTo(worstAllowed) <= 0));
  }

  private Agreement compare(
      Matching matching, int index, StepTrace left, Fingerprint other, StepTrace right) {
    DialectSql sql = steps.get(index).sql();
    if (left.outcome() instanceof Outcome.Finished one
        && right.outcome() instanceof Outcome.Finished two) {
      return matching.results(
          sql,
          Matching.Side.ofStep(one.result(), left.step(), run.forComparing()),
          Matching.Side.ofStep(two.result(), right.step(), other.run.forComparing()));
    }
    boolean lacksLine =
        (left.outcome() instanceof Outcome.Skipped || right.outcome() instanceof Outcome.Skipped)
            && sql.lacksADialect();
    return lacksLine || left.outcome().getClass() == right.outcome().getClass()
        ? Agreement.SAME
        : Agreement.DIFFERENT;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Fingerprint other
        && hash == other.hash
        && problems.equals(other.problems)
        && matches(other, comparator.withinEngine(), Agreement.NOT_COMPARED);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
