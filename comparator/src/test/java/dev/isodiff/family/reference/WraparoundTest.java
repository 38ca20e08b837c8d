package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.reference.Inspector.Inspection;
import dev.isodiff.reference.Database;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.Differences;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results, pages and locks must not depend on where on the 32-bit circle a run's ids lie. */
class WraparoundTest {
  private static final long WRAP = 1L << 32;

  /** Where an id that is held in an {@code int} changes its sign. */
  private static final long HALF_WAY = 1L << 31;

  private record StartingAt(long firstId) implements Engine {
    @Override
    public EngineInfo info() {
      return TestEngines.reference().info();
    }

    @Override
    public Workspace open(Workspace.Purpose purpose) {
      return new ReferenceWorkspace(Database.create(firstId), purpose);
    }

    @Override
    public void close() {}
  }

  @Test
  void idsStartAgainAtThreeAndOlderRowsStayOlder() {
    String script =
        """
        CREATE TABLE t (n int);
        A: INSERT INTO t VALUES (1);
        B: BEGIN ISOLATION LEVEL REPEATABLE READ;
        B: SELECT pg_current_snapshot();
        A: INSERT INTO t VALUES (2);
        A: SELECT n, xmin, age(xmin) FROM t;
        B: SELECT n FROM t;
        """;
    assertThat(Traces.run(new StartingAt(WRAP - 2), script))
        .isEqualTo("3=[[4294967299:4294967299:]] 5=[[1,4294967295,5],[2,3,1]] 6=[[1]] t=[[1],[2]]");
  }

  @ParameterizedTest
  @ValueSource(longs = {WRAP, HALF_WAY})
  void theCatalogueRunsAsAnywhereElse(long edge) {
    Catalogue.scenarios()
        .forEach(scenario -> crosses(edge, scenario.script(), scenario.level(), 5, 6, 7));
  }

  /** They have subtransactions, multixacts, SSI, and VACUUM with and without FREEZE and FULL. */
  @ParameterizedTest
  @ValueSource(longs = {WRAP, HALF_WAY})
  void soDoGeneratedScripts(long edge) {
    for (int seed = 0; seed < 18; seed++) {
      Level level = Churn.level(seed);
      crosses(edge, Churn.script(seed), level, 5 + seed);
      crosses(edge, RandomScenarios.trial(1, seed, level).script(), level, 6, 7, 8, 9);
    }
  }

  /** Puts the edge so many ids after the first, of which the set-up takes four or more. */
  private static void crosses(long edge, Script script, Level level, int... distances) {
    Inspection usual = Inspector.run(TestEngines.reference(), script, level);
    for (int distance : distances) {
      Inspection crossing = Inspector.run(new StartingAt(edge - distance), script, level);
      assertThat(Differences.onReference(script, level, usual.trace(), crossing.trace()))
          .as("%s ids before %s: %s", distance, edge, script)
          .isEmpty();
      assertThat(crossing.views()).isEqualTo(usual.views());
    }
  }
}
