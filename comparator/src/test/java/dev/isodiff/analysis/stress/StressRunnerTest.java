package dev.isodiff.analysis.stress;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.run.Invariant;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real loads of a moment each. What is counted is held against the rows; no time is asserted. */
class StressRunnerTest {
  /** The pause between the read and the write makes sure that the clients overlap. */
  private static final String LOST_UPDATE =
      """
      -- on-error: %s
      -- invariant: SELECT hits = (SELECT count(*) FROM log) FROM counter
      CREATE TABLE counter (id int PRIMARY KEY, hits int);
      setup[postgres]: CREATE TABLE log (id serial PRIMARY KEY, at timestamp DEFAULT now());
      setup[mysql]: CREATE TABLE log (id serial PRIMARY KEY, at datetime(6) DEFAULT now(6));
      INSERT INTO counter VALUES (1, 0);
      A: BEGIN;
      A: SELECT hits FROM counter WHERE id = 1 \\gset
      A[postgres]: SELECT pg_sleep(0.02);
      A[mysql]: DO SLEEP(0.02);
      A: \\set next :hits + 1
      A: UPDATE counter SET hits = :next WHERE id = 1;
      A: INSERT INTO log (id) VALUES (DEFAULT);
      A: COMMIT;
      """;

  private static final String LOG = "CREATE TABLE log (v int NOT NULL);\n";

  @ParameterizedTest
  @CsvSource({"postgres, SERIALIZATION_FAILURE", "mysql, DEADLOCK", "mariadb, DEADLOCK"})
  void aLostUpdateBreaksTheInvariantAtReadCommittedAndNotAtSerializable(
      String engine, ErrorKind conflict) {
    LoadResult weak = measure(engine, LOST_UPDATE.formatted("retry"), Level.READ_COMMITTED, 4);
    LoadResult retried = measure(engine, LOST_UPDATE.formatted("retry"), Level.SERIALIZABLE, 4);
    LoadResult givenUp = measure(engine, LOST_UPDATE.formatted("continue"), Level.SERIALIZABLE, 4);

    assertThat(weak.invariant().holds()).contains(false);
    assertThat(weak.counts().failed()).isEmpty();
    for (LoadResult strong : List.of(retried, givenUp)) {
      assertThat(strong.invariant().holds()).contains(true);
      assertThat(strong.counts().failed()).containsOnlyKeys(conflict);
    }
    for (LoadResult each : List.of(weak, retried, givenUp)) {
      assertThat(each.counts().committed()).isPositive().isEqualTo(each.tableRows().get("log"));
    }
    assertThat(retried.counts().retries()).isEqualTo(retried.counts().failures());
    assertThat(retried.counts().rounds()).isEqualTo(retried.counts().committed());
    assertThat(givenUp.counts().retries()).isZero();
    assertThat(givenUp.counts().rounds())
        .isEqualTo(givenUp.counts().committed() + givenUp.counts().failures());
  }

  /** Each expected count is that of one round. W writes a row, and X fails to. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgres | W; SELECT 1; SET jit = off; COMMIT; W             | 2 rows, 3 committed
          mysql    | W; SELECT 1; SET @a = 1; COMMIT; W                | 2 rows, 3 committed
          postgres | BEGIN; W; X; W; COMMIT; BEGIN; W; END             | 1 rows, 1 committed, 1 failed
          mysql    | BEGIN; W; X; W; COMMIT; BEGIN; W; COMMIT          | 1 rows, 1 committed, 1 failed
          postgres | X; W                                              | 1 rows, 1 committed, 1 failed
          postgres | BEGIN; W; SAVEPOINT s; X; ROLLBACK TO s; COMMIT   | 1 rows, 1 committed
          postgres | BEGIN; W; ROLLBACK; BEGIN; W                      | 1 rolled back, 1 open
          mysql    | BEGIN; W; BEGIN; W; ROLLBACK                      | 1 rows, 1 committed, 1 rolled back
          mysql    | BEGIN; W; DROP TABLE missing; COMMIT              | 1 rows, 1 committed, 1 failed
          mariadb  | SET autocommit = 0; W; W; COMMIT; W; X; W; COMMIT | 2 rows, 1 committed, 1 failed
          postgres | BEGIN; DELETE FROM log; COMMIT                    | 1 committed, 1 matched no row
          postgres | TABLE log \\gset; SELECT :v                       | 1 committed, 1 skipped
          mysql    | SELECT 1 AS v UNION SELECT 2 \\gset; SELECT :v    | 1 committed, 1 skipped
          """)
  void countsEachTransactionAsTheServerEndedIt(String engine, String steps, String expected) {
    String session =
        steps
            .replace("W", "INSERT INTO log VALUES (1)")
            .replace("X", "INSERT INTO log VALUES (NULL)");

    LoadResult result = measure(engine, LOG + "A: " + session, Level.DEFAULT, 1);

    LoadCounts counts = result.counts();
    Map<String, Long> totals = new LinkedHashMap<>();
    totals.put("rows", result.tableRows().get("log"));
    totals.put("committed", counts.committed());
    totals.put("failed", counts.failures());
    totals.put("rolled back", counts.rolledBack());
    totals.put("open", counts.leftOpen());
    totals.put("matched no row", counts.matchedNoRow());
    totals.put("skipped", counts.skippedSteps());
    totals.values().removeIf(total -> total == 0);
    assertThat(totals.values()).allMatch(total -> total % counts.rounds() == 0);
    assertThat(
            totals.entrySet().stream()
                .map(it -> it.getValue() / counts.rounds() + " " + it.getKey())
                .collect(joining(", ")))
        .isEqualTo(expected);
  }

  @Test
  void aCommitThatFailsIsNoCommit() {
    String script =
        """
        CREATE TABLE log (v int UNIQUE DEFERRABLE INITIALLY DEFERRED);
        A: BEGIN; INSERT INTO log VALUES (1); COMMIT;
        """;

    LoadCounts counts = measure("postgres", script, Level.DEFAULT, 2).counts();

    assertThat(counts.committed()).isOne();
    assertThat(counts.failed()).isEqualTo(Map.of(ErrorKind.UNIQUE_VIOLATION, counts.rounds() - 1));
  }

  /** Whoever gets the lock keeps it. MySQL's cancelled GET_LOCK returns as if all were well. */
  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void cancelsAClientThatStillWaitsAndBlamesNoInvariantOnIt(String engine) {
    String script =
        """
        -- invariant: SELECT sum(v) = 0 FROM log
        CREATE TABLE log (v int);
        A: INSERT INTO log VALUES (1);
        A[postgres]: SELECT pg_advisory_lock(1);
        A[mysql]: SELECT GET_LOCK('kept', 600);
        A: INSERT INTO log VALUES (-1);
        """;

    LoadResult result = measure(engine, script, Level.DEFAULT, 2);

    assertThat(result.counts().unfinished()).isOne();
    assertThat(result.counts().failed()).isEmpty();
    assertThat(result.tableRows().get("log")).isEqualTo(2 * result.counts().rounds() + 1);
    assertThat(result.invariant().answer().flatMap(Invariant::holds)).contains(false);
    assertThat(result.invariant().holds()).isEmpty();
  }

  @Test
  void keepsTheSettingsOfOneSessionFromAnother() {
    String script =
        """
        -- invariant: SELECT bool_and(zone = wanted) AND count(DISTINCT client) = 2 FROM log
        CREATE TABLE log (client int, zone text, wanted text);
        A: \\set me :client_id
        A: SET TIME ZONE 'Asia/Tokyo';
        A: INSERT INTO log VALUES (:me, current_setting('TimeZone'), 'Asia/Tokyo');
        B: \\set me :client_id
        B: INSERT INTO log VALUES (:me, current_setting('TimeZone'), 'UTC');
        """;

    assertThat(measure("postgres", script, Level.DEFAULT, 2).invariant().holds()).contains(true);
  }

  @Test
  void givesNoCountsOnceAConnectionIsLost() {
    StressResult result =
        run("postgres", "A: SELECT pg_terminate_backend(pg_backend_pid());", Level.DEFAULT, 2);

    assertThat(result.results()).isEmpty();
    assertThat(result.incompleteReasons())
        .singleElement()
        .asString()
        .contains("closed a client's connection at line 1");
  }

  private static LoadResult measure(String engine, String script, Level level, int clients) {
    StressResult result = run(engine, script, level, clients);
    assertThat(result.incompleteReasons()).isEmpty();
    assertThat(result.refusedSetups()).isEmpty();
    return result.results().get(0);
  }

  private static StressResult run(String engine, String script, Level level, int clients) {
    StressPlan plan =
        new StressPlan(
            List.of(ScenarioReader.read("load", script)),
            List.of(level),
            List.of(clients),
            Duration.ofMillis(clients == 1 ? 30 : 200),
            Duration.ZERO,
            1);
    return StressRunner.run(
        List.of(TestEngines.named(engine)),
        plan,
        List.of(),
        new StressRunner.Progress() {
          @Override
          public void running(StressRunner.Load load, Duration done, long committed) {}

          @Override
          public void measured(LoadResult result) {}
        });
  }
}
