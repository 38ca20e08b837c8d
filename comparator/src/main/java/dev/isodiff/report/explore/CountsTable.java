package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The table of counts: which columns it has, and what stands in them. */
public final class CountsTable {
  /** A count of orders. The tone is that of a count above zero. */
  public record Column(String heading, String tone, Function<ExploredScenario, BigInteger> count) {}

  /** A count as text, with the layout's tone for it, or none. */
  public record Cell(String text, String tone) {}

  /** An exploration in a word or two. */
  public record Mark(String tone, String label) {}

  private final List<Column> columns = new ArrayList<>();

  /** Columns that are seldom needed are there only if they have something to say. */
  CountsTable(List<ExploredScenario> explorations, boolean hasInvariant) {
    columns.add(new Column("Orders", "", ExploredScenario::interleavings));
    columns.add(new Column("Not serializable", "bad", it -> it.count(Problem.NOT_SERIALIZABLE)));
    if (hasInvariant) {
      columns.add(
          new Column("Break the invariant", "bad", it -> it.count(Problem.BROKEN_INVARIANT)));
    }
    addIfAny(
        new Column("Undecided", "warn", it -> it.count(OutcomeGroup::isUndecided)), explorations);
    columns.add(new Column("Deadlock", "warn", it -> it.count(Problem.DEADLOCK)));
    columns.add(new Column("Need a retry", "warn", it -> it.count(Problem.RETRY)));
    columns.add(new Column("Wait", "", ExploredScenario::waited));
    addIfAny(new Column("Never end", "warn", it -> it.count(Problem.UNFINISHED)), explorations);
    columns.add(new Column("Runs", "", it -> BigInteger.valueOf(it.extent().runs())));
  }

  private void addIfAny(Column column, List<ExploredScenario> explorations) {
    if (explorations.stream().map(column.count()).anyMatch(count -> count.signum() > 0)) {
      columns.add(column);
    }
  }

  List<String> headings() {
    return columns.stream().map(Column::heading).toList();
  }

  List<Cell> cells(ExploredScenario exploration) {
    List<Cell> cells = new ArrayList<>();
    for (Column column : columns) {
      BigInteger count = column.count().apply(exploration);
      cells.add(
          new Cell(
              exploration.failedRun().isPresent() ? "-" : OrderCounts.number(count),
              count.signum() == 0 ? "" : column.tone()));
    }
    return cells;
  }

  static Mark mark(ExploredScenario exploration) {
    if (exploration.failedRun().isPresent()) {
      return new Mark("unknown", "not run");
    }
    if (exploration.has(OutcomeGroup::isWrong)) {
      return new Mark("bad", "goes wrong");
    }
    if (exploration.isSafe()) {
      return new Mark("good", "safe");
    }
    return new Mark(
        "unknown",
        exploration.complete() ? "undecided" : exploration.wasStopped() ? "stopped" : "sample");
  }

  /** {@code read committed}, or {@code default (read committed)}. */
  static String level(ExploredScenario exploration) {
    String actual = exploration.actualLevel().words();
    return exploration.level() == Level.DEFAULT ? "default (" + actual + ")" : actual;
  }
}
