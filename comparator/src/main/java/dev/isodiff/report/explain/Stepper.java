package dev.isodiff.report.explain;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.reference.Observation;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One run of the reference engine, step by step.
 *
 * @param levels those at which the run is the same
 */
public record Stepper(List<Level> levels, List<Grid> start, List<Slide> slides, DependencyGraphWording graph) {
  /** What a reader can take in of one table. */
  public static final Observation.VersionLimits LIMITS = new Observation.VersionLimits(24, 24);

  private static final int MOST_STEPS_ON_A_PAGE = 100;
  private static final int MOST_ROWS_FOR_A_PAGE = 20_000;
  private static final int LONGEST_SUMMARY = 60;

  /**
   * One step, and the insides after it.
   *
   * @param colour the place of its session among the sessions
   * @param tone a word for a style sheet
   * @param notes the author's comments
   * @param sights what each snapshot made of the tables that were read
   * @param standing the sessions, and the line of ids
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
      List<String> story,
      List<Grid> sights,
      List<Grid> tables,
      List<Grid> standing,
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

  /**
   * One for each different run that the reference engine made of the scenario, unless too heavy.
   */
  public static List<Stepper> of(ScenarioComparison comparison) {
    record Likeness(Level level, Trace trace, Verdict verdict) {}
    Map<Likeness, List<Level>> alike = new LinkedHashMap<>();
    for (LevelComparison level : comparison.levels()) {
      // PostgreSQL runs everything below read committed as read committed.
      Level effective = Collections.max(List.of(level.level(), Level.READ_COMMITTED));
      level.runs().stream()
          .filter(Stepper::suitsAPage)
          .forEach(
              run ->
                  alike
                      .computeIfAbsent(
                          new Likeness(effective, run.trace(), run.verdict()),
                          unused -> new ArrayList<>())
                      .add(level.level()));
    }
    Script script = comparison.scenario().script();
    List<Stepper> steppers = new ArrayList<>();
    alike.forEach(
        (likeness, levels) ->
            steppers.add(
                of(
                    levels,
                    script,
                    Explainer.explain(script, levels.get(0), LIMITS),
                    likeness.verdict())));
    return steppers;
  }

  private static boolean suitsAPage(EngineRun run) {
    return run.engine().isBuiltIn()
        && run.trace() instanceof Trace.Ran ran
        && run.isComplete()
        && ran.steps().size() <= MOST_STEPS_ON_A_PAGE
        && ran.finalTables().values().stream().mapToLong(table -> table.rows().size()).sum()
            <= MOST_ROWS_FOR_A_PAGE;
  }

  public static Stepper of(
      List<Level> levels, Script script, Explanation explanation, Verdict verdict) {
    ExplainNames naming = new ExplainNames(explanation);
    return new Stepper(
        levels,
        VersionGrid.of(explanation.start(), explanation.start()),
        new Slides(script, explanation, naming),
        DependencyGraphWording.of(explanation, verdict, naming));
  }
}
