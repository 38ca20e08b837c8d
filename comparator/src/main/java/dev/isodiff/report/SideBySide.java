package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One level of a scenario as a table of plain text, for the terminal and for Markdown: a row for
 * each step, each final table and each verdict, and a cell for each engine.
 */
public record SideBySide(List<String> engines, List<Row> rows) {
  /**
   * One row.
   *
   * @param step its number; empty below the steps
   * @param mark {@code ≠} where the engines differ, {@code ⇄} where timing decides, {@code ?} where
   *     the results are not compared
   */
  public record Row(String step, String session, String subject, List<Cell> cells, String mark) {}

  /** What one engine did, and whether it has a part in a difference. */
  public record Cell(String text, boolean differs) {}

  public static SideBySide of(LevelComparison level, EngineNames names) {
    List<Row> rows = new ArrayList<>();
    List<Trace.Ran> traces = level.runs().stream().flatMap(run -> run.ran().stream()).toList();
    for (StepRow row : StepRow.of(level.scenario().script(), traces)) {
      Step step = row.step();
      if (row.opensRetry()) {
        rows.add(
            new Row(
                "",
                step.session(),
                "retry",
                cells(level, List.of(), run -> retried(run, row)),
                ""));
      }
      List<Disagreement> found = level.at(row.place());
      rows.add(
          new Row(
              Integer.toString(step.number()),
              step.session(),
              StepText.sql(step) + row.origin().map(origin -> " (" + origin + ")").orElse(""),
              cells(level, found, run -> StepText.cell(run, row)),
              mark(level, row.place())));
    }
    TableFold fold = TableFold.of(level);
    for (String table : fold.shown()) {
      List<Disagreement> found = level.at(new Difference.InTable(table));
      rows.add(
          new Row(
              "",
              "",
              "final " + table,
              cells(level, found, run -> finalTable(run, table)),
              mark(level, new Difference.InTable(table))));
    }
    if (!fold.folded().isEmpty()) {
      String others = Text.count(fold.folded().size(), "other table");
      rows.add(
          new Row(
              "",
              "",
              others,
              cells(level, List.of(), run -> run.isComplete() ? "untouched" : "unknown"),
              ""));
    }
    if (level.scenario().script().invariant().isPresent()) {
      rows.add(new Row("", "", "invariant", cells(level, List.of(), Wording::invariant), ""));
    }
    rows.add(
        new Row(
            "",
            "",
            "serializable?",
            cells(level, List.of(), run -> VerdictWording.answer(run.verdict())),
            ""));
    return new SideBySide(
        level.runs().stream().map(run -> names.heading(run.engine())).toList(), rows);
  }

  private static String retried(EngineRun run, StepRow row) {
    return run.ran()
        .map(trace -> row.in(trace).isPresent() ? "retried" : row.absenceIn(trace))
        .orElse("not run");
  }

  private static String finalTable(EngineRun run, String table) {
    if (run.ran().filter(it -> it.tableNotes().isSetAside(table)).isPresent()) {
      return "set aside";
    }
    return run.finalTable(table)
        .map(StepText::rows)
        .orElse(run.isComplete() ? "no such table" : "unknown");
  }

  private static List<Cell> cells(
      LevelComparison level, List<Disagreement> found, Function<EngineRun, String> text) {
    return level.runs().stream()
        .map(
            run ->
                new Cell(text.apply(run), found.stream().anyMatch(it -> it.involves(run.engine()))))
        .toList();
  }

  private static String mark(LevelComparison level, Difference place) {
    if (!level.at(place).isEmpty()) {
      return "≠";
    }
    if (level.isRaced(place)) {
      return "⇄";
    }
    return level.isNotCompared(place) ? "?" : "";
  }
}
