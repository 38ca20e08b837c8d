package dev.isodiff.analysis.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server cleans up only what no transaction needs, in any database. No count may show that. */
class SideBySideTest {
  /** Row 1 stays on the first page only if that has been pruned. */
  @Test
  void aFullPageIsPrunedAsInARunAlone() {
    ExploredScenario explored =
        explore(
            TestEngines.postgres(),
            """
            CREATE TABLE t (id int, v int);
            CREATE TABLE u (id int);
            INSERT INTO t SELECT g, 0 FROM generate_series(1, 300) g;
            A: DELETE FROM t WHERE id BETWEEN 100 AND 200;
            A: SELECT count(*) FROM t;
            A: UPDATE t SET v = 1 WHERE id = 1;
            A: SELECT id FROM t OFFSET 198 LIMIT 1;
            B: INSERT INTO u VALUES (1);
            B: SELECT 1;
            B: SELECT 1;
            B: SELECT 1;
            """);

    assertThat(explored.outcomeGroups()).map(it -> it.count().longValue()).containsExactly(70L);
  }

  /** The index gives row 1 first, and the table row 2. */
  @Test
  void anIndexBuiltOverUpdatedRowsIsUsedAsInARunAlone() {
    ExploredScenario explored =
        explore(
            TestEngines.postgres(),
            """
            CREATE TABLE t (id int, v int);
            CREATE TABLE u (id int);
            INSERT INTO t VALUES (2, 0), (1, 0);
            UPDATE t SET v = 1;
            CREATE INDEX ON t (id);
            A: SET enable_seqscan = off;
            A: SET enable_bitmapscan = off;
            A: SELECT id FROM t WHERE id > 0 LIMIT 1;
            A: SELECT 1;
            B: BEGIN;
            B: INSERT INTO u VALUES (1);
            B: SELECT pg_sleep(0.02);
            B: COMMIT;
            """);

    assertThat(explored.outcomeGroups()).map(it -> it.count().longValue()).containsExactly(70L);
  }

  /** Purged, the row leaves a gap, and two locks on a gap do not conflict. */
  @ParameterizedTest
  @ValueSource(strings = {"mysql", "mariadb"})
  void aDeletedRowTakesNoLock(String id) {
    ExploredScenario explored =
        explore(
            TestEngines.named(id),
            """
            CREATE TABLE t (id int PRIMARY KEY);
            INSERT INTO t VALUES (1), (2), (3);
            DELETE FROM t WHERE id = 2;
            A: BEGIN;
            A: SELECT id FROM t WHERE id = 2 FOR UPDATE;
            A: SELECT id FROM t;
            A: COMMIT;
            B: BEGIN;
            B: SELECT id FROM t WHERE id = 2 FOR UPDATE;
            B: SELECT id FROM t;
            B: COMMIT;
            """);

    assertThat(explored.interleavings()).isEqualTo(70);
    assertThat(explored.waited()).isZero();
  }

  /** The counts are those of running each order alone, with half a second after every step. */
  @ParameterizedTest
  @ValueSource(strings = {"mysql", "mariadb"})
  void aDeletedRowTakesLocksWhileASnapshotNeedsIt(String id) {
    ExploredScenario explored =
        explore(
            TestEngines.named(id),
            """
            CREATE TABLE t (id int PRIMARY KEY, v int);
            INSERT INTO t VALUES (1, 0), (2, 0), (3, 0);
            A: DELETE FROM t WHERE id = 2;
            A: BEGIN;
            A: SELECT id FROM t WHERE id = 2 FOR UPDATE;
            A: COMMIT;
            B: BEGIN;
            B: SELECT count(*) FROM t;
            B: SELECT id FROM t WHERE id = 2 FOR UPDATE;
            B: COMMIT;
            """);

    assertThat(explored.outcomeGroups())
        .map(it -> it.count().longValue())
        .containsExactly(7L, 55L, 2L);
    assertThat(explored.waited()).isEqualTo(4);
  }

  private static ExploredScenario explore(Engine engine, String script) {
    ExploreRequest request =
        new ExploreRequest(
            ScenarioReader.read("test", script),
            List.of(Level.DEFAULT),
            Optional.empty(),
            Optional.empty());
    return ExploreRunner.run(List.of(engine), request, List.of(), ExploreProgress.NONE)
        .explorations()
        .get(0);
  }
}
