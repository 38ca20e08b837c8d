package dev.isodiff.report.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.stress.LoadCounts;
import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressPlan;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class StressViewTest {
  private static final Scenario SCENARIO = ScenarioReader.read("load", "A: SELECT 1;");
  private static final EngineInfo ENGINE =
      new EngineInfo(
          "postgres",
          "PostgreSQL",
          "18.7",
          EngineInfo.Source.EMBEDDED,
          Flavor.base(),
          Level.READ_COMMITTED);

  @Test
  void saysHowMuchFasterTheLevelIsThatBreaksTheInvariant() {
    StressView view =
        view(load(Level.DEFAULT, 4, 1500, 0, false), load(Level.SERIALIZABLE, 4, 500, 1500, true));

    assertThat(view.summaries())
        .containsExactly(
            new StressView.Summary(
                "On PostgreSQL with 4 clients, read committed is 3 times as fast as serializable here, and breaks the invariant. The one that keeps the invariant is serializable, at 500 commits a second. At serializable, 75% of the attempts fail.",
                "bad"));
  }

  @Test
  void anInvariantThatBrokeWithFewerClientsIsStillBroken() {
    StressView view =
        view(load(Level.DEFAULT, 2, 900, 0, false), load(Level.DEFAULT, 4, 1500, 0, true));

    assertThat(view.summaries().get(0).text())
        .endsWith("makes 1,500 commits a second, and breaks the invariant.");
  }

  @Test
  void makesNothingOfASmallDifferenceOrOfNoCommits() {
    assertThat(
            view(load(Level.DEFAULT, 4, 1000, 0, true), load(Level.SERIALIZABLE, 4, 1100, 0, true))
                .summaries()
                .get(0)
                .text())
        .endsWith("serializable is about as fast as read committed here. Both keep the invariant.");
    assertThat(view(load(Level.DEFAULT, 4, 0, 10, true)).summaries().get(0).text())
        .endsWith("nothing was committed. At read committed, 100% of the attempts fail.");
  }

  @Test
  void drawsEachPointOnARoundScale() {
    StressView view =
        view(load(Level.DEFAULT, 1, 500, 0, true), load(Level.DEFAULT, 16, 1700, 0, false));

    LoadCharts.MetricChart commits = view.sections().get(0).charts().charts().get(0);
    assertThat(commits.grid())
        .map(LoadCharts.AxisTick::label)
        .containsExactly("0", "500", "1,000", "1,500", "2,000");
    assertThat(commits.curves().get(0).points())
        .containsExactly(
            new LoadCharts.PlotPoint(6, 25, 1, "500", false),
            new LoadCharts.PlotPoint(94, 85, 16, "1,700", true));
  }

  private static StressView view(LoadResult... results) {
    StressPlan plan =
        new StressPlan(
            List.of(SCENARIO), List.of(), List.of(4), Duration.ofSeconds(1), Duration.ZERO, 1);
    return new StressView(
        new StressResult(plan, List.of(ENGINE), List.of(results), List.of(), List.of(), List.of()));
  }

  private static LoadResult load(
      Level level, int clients, long committed, long failed, boolean holds) {
    LoadCounts counts =
        new LoadCounts(
            committed,
            new TreeMap<>(Map.of(ErrorKind.DEADLOCK, failed)),
            0,
            0,
            0,
            0,
            0,
            committed,
            0,
            List.of(),
            Optional.empty());
    Result answer =
        new Result.Rows(
            List.of(new Column("holds", Column.Kind.BOOLEAN)), List.of(List.of(holds ? "t" : "f")));
    return new LoadResult(
        SCENARIO,
        ENGINE,
        level,
        clients,
        1,
        true,
        true,
        counts,
        Optional.empty(),
        new LoadResult.InvariantCheck(Optional.of(answer), false),
        new TreeMap<>(),
        false,
        false);
  }
}
