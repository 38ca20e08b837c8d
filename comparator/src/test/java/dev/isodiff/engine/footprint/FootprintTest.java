package dev.isodiff.engine.footprint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FootprintTest {
  private static final String TABLE = "CREATE TABLE t (id int PRIMARY KEY, v text)";

  /** From the fastest way to the slowest. */
  private enum Way {
    KEEP_SESSIONS,
    REFILL,
    SET_UP_AGAIN,
    RUN_ALONE,
    NEW_SCRATCH_SPACE
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          postgres | UPDATE t SET v = 'drop database, vacuum' -- pg_locks          | KEEP_SESSIONS
          postgres | INSERT INTO t (id, v) VALUES (1, lower(now()::text))          | KEEP_SESSIONS
          postgres | SET lock_timeout = 5                                          | REFILL
          postgres | SELECT pg_advisory_lock(1)                                    | REFILL
          mysql    | SELECT id INTO @id FROM t                                     | REFILL
          postgres | SELECT id INTO u FROM t                                       | SET_UP_AGAIN
          postgres | ALTER TABLE t ADD w int                                       | SET_UP_AGAIN
          postgres | SELECT never_heard_of(id) FROM t                              | RUN_ALONE
          postgres | SELECT 1 FROM t JOIN t AS u ON other.lower(t.v) = u.v         | RUN_ALONE
          postgres | SELECT xmin FROM t                                            | RUN_ALONE
          postgres | VACUUM t                                                      | RUN_ALONE
          postgres | DO $$ BEGIN UPDATE t SET v = 1; END $$                        | RUN_ALONE
          mysql    | CREATE PROCEDURE p() BEGIN DECLARE n int; SET n = 1; END      | RUN_ALONE
          postgres | DO $$ BEGIN EXECUTE E'ALTER\\nDATABASE d SET a = 1'; END $$   | NEW_SCRATCH_SPACE
          postgres | SET my.tenant = 'x'                                           | NEW_SCRATCH_SPACE
          postgres | CREATE TEXT SEARCH DICTIONARY d (TEMPLATE = simple)           | NEW_SCRATCH_SPACE
          """)
  void aStepGetsTheFastestWayThatIsKnownToBeSafe(String engine, String step, Way expected) {
    assertThat(wayOf(RunOutline.of(List.of(TABLE), List.of(step), dialectOf(engine))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          postgres | CREATE TABLE u (id uuid DEFAULT gen_random_uuid(), at timestamptz DEFAULT now()) | true
          mysql    | CREATE TABLE u (id int AUTO_INCREMENT KEY) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 | true
          postgres | CREATE INDEX ON t (v); INSERT INTO t VALUES (1)                                  | true
          postgres | INSERT INTO t VALUES (1); CREATE INDEX ON t (v)                                  | false
          postgres | CREATE TABLE u (at timestamptz DEFAULT 'now')                                    | false
          postgres | CREATE TABLE u (id) AS VALUES (1)                                                | false
          mysql    | CREATE TABLE u (SELECT 1 AS id)                                                  | false
          mysql    | INSERT INTO t VALUES (LAST_INSERT_ID(), '')                                      | false
          """)
  void onlyAPlainSetUpIsRefilled(String engine, String setup, boolean refilled) {
    RunOutline script = RunOutline.of(List.of(TABLE, setup), List.of(), dialectOf(engine));

    assertThat(Footprint.of(script).filling().isPresent()).isEqualTo(refilled);
  }

  @Test
  void eachUpdateMayWriteEveryRowOfItsTableOnce() {
    String update = "UPDATE t SET v = 'update'";
    RunOutline script =
        RunOutline.of(
            List.of(TABLE, "INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, 'c')"),
            List.of(update, update, "UPDATE u SET v = 1", "SELECT id FROM t FOR NO KEY UPDATE"),
            dialectOf("postgres"));

    assertThat(script.mostRowVersions("t")).hasValue(9);
  }

  private static Dialect dialectOf(String engine) {
    return Flavor.named(engine).orElseThrow().dialect();
  }

  private static Way wayOf(RunOutline script) {
    Footprint footprint = Footprint.of(script);
    if (footprint.leavesTraces()) {
      return Way.NEW_SCRATCH_SPACE;
    }
    if (footprint.seesServer()) {
      return Way.RUN_ALONE;
    }
    if (footprint.filling().isEmpty()) {
      return Way.SET_UP_AGAIN;
    }
    return footprint.keepsSessions() ? Way.KEEP_SESSIONS : Way.REFILL;
  }
}
