package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.StepRow;
import dev.isodiff.report.TableFold;
import dev.isodiff.report.Wording.SqlLine;
import dev.isodiff.report.locks.LockNotes;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Script;
import java.util.List;
import java.util.Optional;

/**
 * The table that {@code timeline.ftlh} draws: time runs down, each session has a lane, and each
 * engine a column. A step that waited has a second row, where its result arrived.
 */
public record Timeline(
    List<String> sessions,
    List<Column> columns,
    List<DeadlockPanel> deadlocks,
    List<SqlLine> setup,
    List<Row> rows,
    List<TableRow> tables,
    List<FoldedTable> folded,
    List<CheckRow> checks) {

  /**
   * An engine's column.
   *
   * @param tracks how many of its sessions wait at some time, and so need room for a bar
   * @param redundant whether it only repeats another column, and can go where room is short
   */
  public record Column(String heading, String detail, int tracks, boolean redundant) {}

  /**
   * A step being issued or, if {@code arrival}, its result coming in later.
   *
   * @param anchor the end of its id, if a link can lead to it
   * @param opensRetry whether a retry starts here
   * @param lane the session's place among the sessions
   * @param reasons what the locks explain of it
   * @param finding a difference or a race at this step
   * @param first whether the engines first diverge here
   */
  public record Row(
      int step,
      boolean arrival,
      Optional<String> anchor,
      boolean opensRetry,
      String session,
      int lane,
      List<SqlLine> sql,
      List<String> notes,
      List<LockNotes.Note> reasons,
      Optional<Finding> finding,
      boolean first,
      List<Cell> cells) {}

  /**
   * What one engine did in a row.
   *
   * @param delay the wait that starts here, in words
   * @param filled the SQL as sent, where variables gave each engine another text
   * @param finding set if this engine has a part in the row's finding
   */
  public record Cell(
      List<Bar> bars,
      Optional<String> delay,
      Optional<ResultView> result,
      Optional<String> filled,
      List<String> notices,
      Optional<Finding> finding) {}

  /** The piece of a session's wait that crosses a cell: from the row above, to the row below. */
  public record Bar(int lane, int track, boolean above, boolean below) {}

  /** A final table on each engine. */
  public record TableRow(String name, Optional<Finding> finding, List<Cell> cells) {}

  /** A final table that no run touched, and its size in words. */
  public record FoldedTable(String name, String size) {}

  /** A question about the whole run, and each engine's answer. */
  public record CheckRow(
      String question, String explanation, List<SqlLine> sql, List<CheckAnswer> answers) {}

  /**
   * An answer in a word, if it has one, with its reasons. The tone is one of the layout's badges.
   */
  public record CheckAnswer(String tone, String label, String reason, List<String> details) {}

  static String anchorOf(StepTrace step) {
    return anchorOf(StepRow.placeOf(step.step(), step.repeats()));
  }

  static String anchorOf(Difference.AtStep place) {
    return (place.inRetry() ? "retry-" : "step-") + place.step();
  }

  /** One run alone, with its final tables. */
  public static Timeline of(Script script, String heading, Trace.Ran trace) {
    return new TimelineBuilder(
            script,
            List.of(
                new TraceColumn(
                    heading, "", false, Optional.of(trace), Provenance.NONE, List.of())),
            List.of(),
            List.of())
        .build(TableFold.of(trace), List.of());
  }

  static Timeline of(LevelComparison level, Narrator narrator) {
    List<TraceColumn> columns =
        level.runs().stream().map(run -> TraceColumn.of(level, run, narrator.names())).toList();
    return new TimelineBuilder(
            level.scenario().script(), columns, level.raced(), level.notCompared())
        .build(TableFold.of(level), CheckRows.of(level));
  }
}
