package dev.isodiff.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.analysis.verify.Trial;
import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.analysis.verify.random.Theme;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.report.explain.Stepper;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.testing.Differences;
import dev.isodiff.testing.TestEngines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Holds explanations of seeded random scripts against what shares no code with them. */
class RandomExplanationsTest {
  private static final long SEED = Long.getLong("explain.seed", 1);
  private static final int SCRIPTS = Integer.getInteger("explain.scripts", 3000);

  /** Anomalies are rare, so every one is explained, but only a share of the other runs. */
  private static final int ONE_IN = 11;

  private static final List<Level> LEVELS =
      List.of(
          Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.READ_COMMITTED, Level.SERIALIZABLE);

  private final Engine engine = TestEngines.reference();

  private static Trial trial(int index) {
    return RandomScenarios.trial(SEED, index, LEVELS.get(index % LEVELS.size()));
  }

  @Test
  void noCycleMeansSerializable() {
    List<String> missed = new ArrayList<>();
    int cleared = 0;
    int caught = 0;
    for (int index = 0; index < SCRIPTS; index++) {
      Trial trial = trial(index);
      Script script = trial.script();
      if (!(Runner.run(engine, script, trial.level()) instanceof Trace.Ran unobserved)) {
        continue;
      }
      Verdict verdict =
          new SerializabilityChecker(engine, script)
              .decide(trial.level(), script.steps(), unobserved);
      boolean anomalous = verdict instanceof Verdict.Anomalous;
      if (anomalous || index % ONE_IN == 0) {
        DependencyGraph graph = explain(trial, unobserved, verdict).graph();
        assertThat(graph.cycle().isPresent()).as(trial.name()).isEqualTo(graph.order().isEmpty());
        boolean clears = graph.cycle().isEmpty() && graph.blindSpots().isEmpty();
        if (clears && anomalous) {
          missed.add(trial.name());
        }
        cleared += clears && !graph.edges().isEmpty() ? 1 : 0;
        caught += anomalous && graph.cycle().isPresent() ? 1 : 0;
      }
    }
    assertThat(missed).as("anomalies that the graph clears").isEmpty();
    assertThat(cleared).as("runs with edges that it clears").isGreaterThan(SCRIPTS / ONE_IN / 5);
    assertThat(caught).as("anomalies that have a cycle").isGreaterThan(SCRIPTS / 100);
  }

  @Test
  void noCycleMeansSerializableInAnyTheme() {
    for (String name : Theme.NAMES) {
      for (int index = 0; index < SCRIPTS / 200; index++) {
        Trial trial =
            RandomScenarios.trial(Theme.named(name).orElseThrow(), SEED, index, Level.DEFAULT);
        Script script = trial.script();
        Trace.Ran unobserved = (Trace.Ran) Runner.run(engine, script, trial.level());
        Verdict verdict =
            new SerializabilityChecker(engine, script)
                .decide(trial.level(), script.steps(), unobserved);

        DependencyGraph graph = explain(trial, unobserved, verdict).graph();

        boolean clears = graph.cycle().isEmpty() && graph.blindSpots().isEmpty();
        assertThat(clears && verdict instanceof Verdict.Anomalous).as(trial.name()).isFalse();
      }
    }
  }

  private static Explanation explain(Trial trial, Trace.Ran unobserved, Verdict verdict) {
    Explanation explanation =
        Explainer.explain(trial.script(), trial.level(), Explainer.Detail.READABLE);
    assertThat(
            Differences.onReference(trial.script(), trial.level(), unobserved, explanation.trace()))
        .as("what being observed changes in %s", trial.name())
        .isEmpty();
    assertThat(
            Stepper.of(
                    new ExplainedRun(List.of(trial.level()), trial.script(), explanation, verdict))
                .slides())
        .hasSameSizeAs(trial.script().steps());
    return explanation;
  }

  @Test
  void aQueryReturnsTheVersionsThatAreJudgedVisible() {
    String probe = "SELECT ctid, pg_current_snapshot() FROM t1 ORDER BY ctid";
    int delayed = 0;
    for (int index = 0; index < 80; index++) {
      Trial trial = trial(index);
      List<Step> steps = new ArrayList<>();
      for (Step step : trial.script().steps()) {
        steps.add(new Step(steps.size() + 1, step.session(), step.sql(), List.of()));
        DialectSql sql = DialectSql.everywhere(new Statement(probe, 1, false));
        steps.add(new Step(steps.size() + 1, step.session(), sql, List.of()));
      }
      Script script = new Script(trial.script().setup(), steps, Optional.empty());
      Explanation explanation = Explainer.explain(script, trial.level(), Explainer.Detail.COMPLETE);
      for (StepTrace step : explanation.trace().steps()) {
        if (step.sql().equals(probe)
            && step.outcome() instanceof Outcome.Finished end
            && end.result() instanceof Result.Rows rows) {
          Explanation.StatementView sight = explanation.viewOf(step.step()).orElseThrow();
          assertThat(
                  sight.reads().get(0).checks().stream()
                      .filter(EngineEvent.VisibilityCheck::visible)
                      .map(it -> List.of(it.version().ctid(), sight.snapshot().text())))
              .as("%s, step %d", trial.name(), step.step())
              .isEqualTo(rows.rows());
          delayed += end.finishedAfter() > step.step() ? 1 : 0;
        }
      }
    }
    assertThat(delayed).as("queries that waited or were queued").isGreaterThan(20);
  }
}
