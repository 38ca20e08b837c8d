package dev.isodiff.analysis.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.explain.ScenarioExplainer;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Workspace;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.HtmlReport;
import dev.isodiff.report.html.Steppers;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ComparisonRunnerTest {
  private static final ComparisonRunner.Progress UNSHOWN = (done, total, name) -> {};

  @Test
  void theDefaultLevelSharesTheRunOfItsOwnNameButNotItsExpectations() {
    Scenario scenario =
        ScenarioReader.read("ids", "A: SELECT txid_current();\n-- expect: rows (0)\n");
    List<Level> levels = List.of(Level.READ_COMMITTED, Level.DEFAULT, Level.SERIALIZABLE);

    Comparison comparison =
        ComparisonRunner.compare(
            List.of(TestEngines.postgres()),
            new ComparisonPlan(List.of(scenario), levels, 1),
            UNSHOWN);

    List<EngineRun> runs = comparison.levels().stream().map(it -> it.runs().get(0)).toList();
    List<String> told = runs.stream().map(run -> Traces.tell(run.trace())).toList();
    assertThat(told.get(1)).isEqualTo(told.get(0)).isNotEqualTo(told.get(2));
    assertThat(runs).map(run -> run.unmet().size()).containsExactly(0, 1, 0);
  }

  @Test
  void aScenarioThatNeedsTheServerAloneIsPutOff() {
    List<List<Job>> scenarios =
        List.of(jobs("alone", "A: VACUUM;"), jobs("one", "A: SELECT 1;"), jobs("two", "A: BEGIN;"));
    ScenarioQueue queue = new ScenarioQueue(TestEngines.postgres(), scenarios);

    List<String> names = new ArrayList<>();
    for (ScenarioQueue.Item item = queue.next(); item != null; item = queue.next()) {
      names.add(item.levels().get(0).scenario().name());
    }

    assertThat(names).containsExactly("one", "two", "alone");
  }

  @Test
  void aStepperDrawnWhileTheServerWorksGivesTheSamePage() throws IOException {
    Scenario scenario =
        ScenarioReader.read("page", "CREATE TABLE t (v text);\nA: INSERT INTO t VALUES ('<b>');");

    Steppers steppers = new Steppers(ScenarioExplainer::explain);
    CompletableFuture<Integer> runsAhead = new CompletableFuture<>();

    Comparison comparison =
        ComparisonRunner.compare(
            List.of(TestEngines.reference(), heldUntil(runsAhead, TestEngines.postgres())),
            new ComparisonPlan(List.of(scenario), List.of(), 1),
            UNSHOWN,
            early -> {
              steppers.drawAhead(early);
              runsAhead.complete(early.levels().get(0).runs().size());
            });

    assertThat(runsAhead).isCompletedWithValue(1);
    assertThat(page(comparison, steppers))
        .contains("Inside the reference engine", "&lt;b&gt;")
        .isEqualTo(page(comparison, new Steppers(ScenarioExplainer::explain)));
  }

  private static List<Job> jobs(String name, String script) {
    Scenario scenario = ScenarioReader.read(name, script);
    return List.of(new Job(scenario, Level.DEFAULT, ResultComparator.of(scenario.script())));
  }

  /** The same engine, which starts no run before the signal. */
  private static Engine heldUntil(CompletableFuture<?> signal, Engine engine) {
    return new Engine() {
      @Override
      public EngineInfo info() {
        return engine.info();
      }

      @Override
      public Workspace open(Workspace.Purpose purpose) {
        signal.orTimeout(1, TimeUnit.MINUTES).join();
        return engine.open(purpose);
      }

      @Override
      public void close() {}
    };
  }

  private static String page(Comparison comparison, Steppers steppers) throws IOException {
    StringWriter page = new StringWriter();
    HtmlReport.files(comparison, steppers, () -> false).get(OutputFolder.INDEX).writeTo(page);
    return page.toString();
  }
}
