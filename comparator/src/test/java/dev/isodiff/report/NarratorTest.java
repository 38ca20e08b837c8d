package dev.isodiff.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The sentences, from runs on all three engines. */
class NarratorTest {
  private static final String TABLE =
      """
      CREATE TABLE t (id int PRIMARY KEY, n int);
      INSERT INTO t VALUES (1, 0), (2, 0), (3, 0), (9, 0);
      """;

  @Test
  void aLongResultIsToldByItsOddRow() {
    assertThat(findings("A: UPDATE t SET n = 7 / 2 WHERE id = 3;"))
        .containsExactly(
            "Table t ends with the row (3, 3) on PostgreSQL but the row (3, 4) on MySQL.");
    assertThat(findings("A[mysql]: DELETE FROM t WHERE id = 2;"))
        .containsExactly("Table t ends with the row (2, 0) on PostgreSQL but not on MySQL.");
  }

  @Test
  void aTableOnOneEngineAlone() {
    assertThat(findings("A: BEGIN; CREATE TABLE u (n int); ROLLBACK;"))
        .containsExactly("In the end, table u exists on MySQL but not on PostgreSQL.");
  }

  @Test
  void aWaitThatNeverEnds() {
    assertThat(findings("A: BEGIN; DELETE FROM t WHERE id = 5;\nB: INSERT INTO t VALUES (6, 0);"))
        .containsExactly(
            "MySQL makes B wait for A at step 3, to the end of the script; PostgreSQL does not.",
            "Table t ends with the row (6, 0) on PostgreSQL but not on MySQL.");
  }

  @Test
  void whatFollowsSqlThatTheReferenceEngineLacksIsNoDifference() {
    Comparison comparison =
        compare(
            """
            A: SELECT 1;
            A[postgres]: UPDATE t SET n = length(to_tsvector('simple', 'a b'));
            A[mysql]: UPDATE t SET n = 2;
            A: SELECT n FROM t;
            """);
    Narrator narrator = new Narrator(comparison.engines());

    assertThat(narrator.summaries().inFull(comparison.levels().get(0)))
        .satisfiesExactly(
            first ->
                assertThat(first).isEqualTo("PostgreSQL and MySQL agree: nothing waits or fails."),
            second -> assertThat(second).startsWith("The reference engine stopped early: step 2"));
    assertThat(narrator.fidelity(comparison.fidelity().orElseThrow()))
        .endsWith("in 0 of 1 run; it lacks the SQL for 1.");
  }

  @Test
  void theReferenceEngineIsHeldAgainstPostgresAlone() {
    Comparison comparison = compare("A: SELECT 7 / 2;");

    assertThat(comparison.levels().get(0).disagreements()).hasSize(1);
    assertThat(new Narrator(comparison.engines()).fidelity(comparison.fidelity().orElseThrow()))
        .isEqualTo("The reference engine did the same as PostgreSQL in 1 of 1 run.");
  }

  private static List<String> findings(String steps) {
    Comparison comparison = compare(steps);
    return new Narrator(comparison.engines()).summaries().inFull(comparison.levels().get(0));
  }

  private static Comparison compare(String steps) {
    return ComparisonRunner.compare(
        List.of(TestEngines.reference(), TestEngines.postgres(), TestEngines.mysql()),
        new ComparisonPlan(List.of(ScenarioReader.read("test", TABLE + steps)), List.of(), 1),
        (done, total, name) -> {});
  }
}
