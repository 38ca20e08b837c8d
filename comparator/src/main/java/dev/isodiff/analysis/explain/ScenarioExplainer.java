package dev.isodiff.analysis.explain;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Explains the runs that a scenario's page shows step by step. */
public final class ScenarioExplainer {
  private static final int MAX_STEPS = 100;
  private static final int MAX_FINAL_ROWS = 20_000;

  /** Explaining builds the database a second time, with the tables that no step touches too. */
  private static final int MAX_STORED_ROWS = 150_000;

  private ScenarioExplainer() {}

  /**
   * Runs the scenario again under observation, once for each different run that the reference
   * engine made of it. Runs too large for a page are left out.
   */
  public static List<ExplainedRun> explain(ScenarioComparison comparison) {
    record Likeness(Level level, Trace trace, Verdict verdict) {}
    Map<Likeness, List<Level>> alike = new LinkedHashMap<>();
    for (LevelComparison level : comparison.levels()) {
      // PostgreSQL runs everything below read committed as read committed.
      Level effective = Collections.max(List.of(level.level(), Level.READ_COMMITTED));
      level.runs().stream()
          .filter(ScenarioExplainer::suitsAPage)
          .forEach(
              run ->
                  alike
                      .computeIfAbsent(
                          new Likeness(effective, run.trace(), run.verdict()),
                          unused -> new ArrayList<>())
                      .add(level.level()));
    }

    Script script = comparison.scenario().script();
    List<ExplainedRun> runs = new ArrayList<>();
    alike.forEach(
        (likeness, levels) ->
            runs.add(
                new ExplainedRun(
                    levels,
                    script,
                    Explainer.explain(script, levels.get(0), Explainer.Detail.READABLE),
                    likeness.verdict())));
    return runs;
  }

  private static boolean suitsAPage(EngineRun run) {
    return run.engine().isBuiltIn()
        && run.trace() instanceof Trace.Ran ran
        && run.isComplete()
        && ran.steps().size() <= MAX_STEPS
        && ran.touchedTables().mapToLong(table -> table.rows().size()).sum() <= MAX_FINAL_ROWS
        && ran.finalTables().values().stream().mapToLong(table -> table.rows().size()).sum()
            <= MAX_STORED_ROWS;
  }
}
