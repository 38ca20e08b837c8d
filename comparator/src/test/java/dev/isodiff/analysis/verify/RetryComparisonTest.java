package dev.isodiff.analysis.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import org.junit.jupiter.api.Test;

class RetryComparisonTest {
  private static final String SCRIPT =
      """
      -- on-error: retry
      CREATE TABLE t (v int);
      INSERT INTO t VALUES (6);
      A: BEGIN;
      A: UPDATE t SET v = 7;
      B: SELECT v + 1 AS w FROM t FOR UPDATE NOWAIT;
      A: COMMIT;
      """;

  @Test
  void findsADiscrepancyThatOnlyARetryShows() {
    Script script = ScenarioReader.read("s", SCRIPT).script();
    Script faulty = ScenarioReader.read("s", SCRIPT.replace("v + 1", "v + 2")).script();
    Trace real = Runner.run(TestEngines.postgres(), script, Level.DEFAULT);
    StrictComparison comparison = new StrictComparison(script, true, run -> Provenance.NONE);

    assertThat(comparison.compare(real, onReference(script))).isEmpty();
    assertThat(comparison.compare(real, onReference(faulty)))
        .map(Discrepancy::place)
        .containsExactly("step 5");
  }

  private static Trace onReference(Script script) {
    return Runner.run(TestEngines.reference(), script, Level.DEFAULT);
  }
}
