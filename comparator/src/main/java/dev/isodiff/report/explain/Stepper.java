package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.ExplainedRun;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.scenario.Level;
import java.util.List;

/**
 * One run of the reference engine, step by step.
 *
 * @param levels those at which the run is the same
 */
public record Stepper(
    List<Level> levels, List<Grid> start, List<Slide> slides, DependencyGraphWording graph) {

  private static final int LONGEST_SUMMARY = 60;

  /**
   * One step, and the engine's state after it.
   *
   * @param colour the place of its session among the sessions
   * @param tone a word for a style sheet
   * @param notes the author's comments
   * @param visibility what each snapshot made of the tables that were read
   * @param sessions the sessions, and the line of ids
   * @param locks none that is empty
   */
  public record Slide(
      int number,
      String session,
      int colour,
      String sql,
      String outcome,
      String tone,
      List<String> notes,
      List<String> sentences,
      List<Grid> visibility,
      List<Grid> tables,
      List<Grid> sessions,
      List<Grid> locks,
      List<GraphFigure> figures) {
    public String summary() {
      return Text.abridged(sql, LONGEST_SUMMARY);
    }
  }

  /** The part of an address that names it. */
  public String id() {
    return "inside-" + levels.get(0).id();
  }

  public String heading() {
    return Text.list(levels.stream().map(Wording::level).toList());
  }

  public static Stepper of(ExplainedRun run) {
    Explanation explanation = run.explanation();
    ExplainNames naming = new ExplainNames(explanation);
    return new Stepper(
        run.levels(),
        VersionGrid.of(explanation.start(), explanation.start()),
        new Slides(run.script(), explanation, naming),
        DependencyGraphWording.of(explanation, run.verdict(), naming));
  }
}
