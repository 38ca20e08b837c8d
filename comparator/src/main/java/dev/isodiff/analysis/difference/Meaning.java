package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What the results of one script mean. It holds for any order of that script's steps, so make one
 * and keep it. Threads may share it.
 */
public final class Meaning {
  private final Script script;
  private final ScriptReading reading;

  private Meaning(Script script, ScriptReading reading) {
    this.script = script;
    this.reading = reading;
  }

  public static Meaning of(Script script) {
    return new Meaning(script, new ScriptReading(script));
  }

  /** The meaning of another script, which costs nothing if that has the same statements. */
  public Meaning forScript(Script other) {
    return script.hasSameStatements(other) ? new Meaning(other, reading) : of(other);
  }

  /** Whether the script uses a clock, a random value or a transaction id anywhere. */
  public boolean hasUnstableValues() {
    return reading.hasUnstableValues();
  }

  /**
   * Whether a piece of a statement names such a value, or a column or variable that may hold one.
   */
  public boolean mentionsUnstable(String piece, String statement, Dialect dialect) {
    return reading.mentionsUnstable(Phrase.of(piece, dialect), Phrase.of(statement, dialect));
  }

  /** Whether two results of that step say the same. An unsupported one contradicts nothing. */
  public boolean sameResult(Step step, Result left, Result right) {
    if (left instanceof Result.Unsupported || right instanceof Result.Unsupported) {
      return true;
    }
    if (left instanceof Result.Failure one && right instanceof Result.Failure other) {
      return one.kind() == other.kind();
    }
    if (left instanceof Result.Failure || right instanceof Result.Failure) {
      return false;
    }
    if (left instanceof Result.Rows one && right instanceof Result.Rows other) {
      return one.equals(other) || reading.rowsOf(step.sql()).same(one, other);
    }
    // One dialect may need LOCK TABLE where the other selects, or lack RETURNING.
    return left instanceof Result.Ok || right instanceof Result.Ok || size(left) == size(right);
  }

  /** Whether the named table holds the same rows on both sides, in any order. */
  public boolean sameTable(String name, Result.Rows left, Result.Rows right) {
    return left.equals(right)
        || reading.rowsOfTable(name).same(sharedColumns(left, right), sharedColumns(right, left));
  }

  /** The final tables that differ, by name. */
  public List<Difference.InTable> tableDifferences(
      Map<String, Result.Rows> left, Map<String, Result.Rows> right) {
    SortedMap<String, Result.Rows> one = byLowerCaseName(left);
    SortedMap<String, Result.Rows> other = byLowerCaseName(right);
    TreeSet<String> names = new TreeSet<>(one.keySet());
    names.addAll(other.keySet());
    List<Difference.InTable> differences = new ArrayList<>();
    for (String name : names) {
      Result.Rows here = one.get(name);
      Result.Rows there = other.get(name);
      boolean same =
          (here == null || there == null)
              ? reading.belongsToOneDialect(name)
              : sameTable(name, here, there);
      if (!same) {
        differences.add(new Difference.InTable(name));
      }
    }
    return differences;
  }

  /**
   * Where two runs of the script, in its own order, disagree: the steps, then the final tables.
   * Nothing that follows an unsupported statement is compared, since its effects are missing.
   */
  public List<Difference> differences(Trace.Ran left, Trace.Ran right) {
    Horizon horizon = Horizon.of(left, right);
    List<Difference> differences = new ArrayList<>();
    for (int index = 0; index < script.steps().size(); index++) {
      Step step = script.steps().get(index);
      StepTrace one = left.steps().get(index);
      StepTrace other = right.steps().get(index);
      if (horizon.covers(one) && horizon.covers(other)) {
        compare(step, one, other)
            .ifPresent(rank -> differences.add(new Difference.AtStep(step.number(), rank)));
      }
    }
    // Where only one side retried a step, the error that caused the retry is the difference.
    for (Step step : left.retries().isEmpty() ? List.<Step>of() : script.steps()) {
      Optional<StepTrace> one = left.repetitionOf(step.number()).filter(horizon::covers);
      Optional<StepTrace> other = right.repetitionOf(step.number()).filter(horizon::covers);
      if (one.isPresent() && other.isPresent()) {
        compare(step, one.get(), other.get())
            .ifPresent(rank -> differences.add(new Difference.AtStep(step.number(), rank, true)));
      }
    }
    if (left.endUnknown().isEmpty() && right.endUnknown().isEmpty()) {
      differences.addAll(tableDifferences(left.finalTables(), right.finalTables()));
    }
    return differences;
  }

  /** Where the difference is one of rows, the positions of those that only the first run has. */
  public Set<Integer> oddRows(Difference difference, Trace.Ran own, Trace.Ran other) {
    Optional<Result.Rows> here = difference.rowsIn(own);
    Optional<Result.Rows> there = difference.rowsIn(other);
    if (here.isEmpty() || there.isEmpty()) {
      return Set.of();
    }
    RowComparison comparison =
        difference instanceof Difference.AtStep at
            ? reading.rowsOf(script.steps().get(at.step() - 1).sql())
            : reading.rowsOfTable(((Difference.InTable) difference).table());
    return comparison.unmatched(here.get(), there.get());
  }

  private Optional<Rank> compare(Step step, StepTrace left, StepTrace right) {
    if (lacksLine(step, left) || lacksLine(step, right)) {
      return Optional.empty();
    }
    if (left.outcome() instanceof Outcome.Finished one
        && right.outcome() instanceof Outcome.Finished other) {
      if (!sameResult(step, one.result(), other.result())) {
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

  private static long size(Result result) {
    return result instanceof Result.Rows rows
        ? rows.rows().size()
        : ((Result.Count) result).count();
  }

  /** Drops the columns that the other side lacks because only one dialect's set-up has them. */
  private Result.Rows sharedColumns(Result.Rows table, Result.Rows other) {
    return Projection.keeping(
        table,
        column ->
            !reading.belongsToOneDialect(column.name())
                || other.columns().stream()
                    .anyMatch(candidate -> candidate.name().equalsIgnoreCase(column.name())));
  }

  private static SortedMap<String, Result.Rows> byLowerCaseName(Map<String, Result.Rows> tables) {
    SortedMap<String, Result.Rows> folded = new TreeMap<>();
    tables.forEach((name, rows) -> folded.put(name.toLowerCase(Locale.ROOT), rows));
    return folded;
  }
}
