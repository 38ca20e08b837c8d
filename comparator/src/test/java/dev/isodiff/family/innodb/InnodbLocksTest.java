package dev.isodiff.family.innodb;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.lock.StepLocks;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.report.locks.DeadlockWording;
import dev.isodiff.report.locks.LockNotes;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class InnodbLocksTest {

  private static final String CROSSED =
      """
      CREATE TABLE t (id int PRIMARY KEY);
      INSERT INTO t VALUES (1), (2);
      A: BEGIN;
      B: BEGIN;
      A: SELECT * FROM t WHERE id = 1 FOR UPDATE;
      B: SELECT * FROM t WHERE id = 2 FOR UPDATE;
      A: SELECT * FROM t WHERE id = 2 FOR UPDATE;
      B: SELECT * FROM t WHERE id = 1 FOR UPDATE;
      """;

  /** Each script once for each engine, with all that is expected of it there. */
  static Stream<Arguments> cases() throws IOException {
    Map<List<Object>, List<Object>> expected = new LinkedHashMap<>();
    for (Arguments line : Cases.in(InnodbLocksTest.class, "locks.txt")) {
      Object[] parts = line.get();
      expected
          .computeIfAbsent(List.of(parts[0], parts[1]), unused -> new ArrayList<>())
          .add(parts[3]);
    }
    return expected.entrySet().stream()
        .map(it -> Arguments.of(it.getKey().get(0), it.getKey().get(1), it.getValue()));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void aRunIsExplainedAndNotChanged(Script script, String engine, List<String> expected) {
    Runner runner = new Runner(TestEngines.named(engine), script);
    Trace.Ran looked = (Trace.Ran) runner.withLocks(Level.DEFAULT, StepListener.NONE);

    assertThat(explanation(looked)).contains(expected);
    assertSameWithoutLooking(runner, Level.DEFAULT, looked);
  }

  static Stream<Named<Scenario>> catalogue() {
    return Catalogue.scenarios().stream().map(scenario -> Named.of(scenario.name(), scenario));
  }

  @ParameterizedTest
  @MethodSource("catalogue")
  void everyWaitOfTheCatalogueHasItsLockAndLookingChangesNothing(Scenario scenario) {
    Runner runner = new Runner(TestEngines.mysql(), scenario.script());
    Trace.Ran looked = (Trace.Ran) runner.withLocks(scenario.level(), StepListener.NONE);

    for (StepTrace step : looked.allSteps()) {
      List<SessionLock> behind =
          step.locks().waits().stream().flatMap(wait -> wait.behind().stream()).toList();
      String place = "step " + step.step();
      assertThat(step.locks().waits().isEmpty()).as(place).isNotEqualTo(step.waited());
      assertThat(behind)
          .as(place)
          .allMatch(it -> it.mode().isPresent() && it.sinceStep().isPresent());
      assertThat(behind).as(place).extracting(SessionLock::session).isSubsetOf(step.blockedBy());
    }
    assertSameWithoutLooking(runner, scenario.level(), looked);
  }

  /** Where one step frees several waiters, the server may choose otherwise in any run. */
  private static void assertSameWithoutLooking(Runner runner, Level level, Trace.Ran looked) {
    Trace.Ran plain = (Trace.Ran) runner.inOrder(level, StepListener.NONE);
    assertThat(plain.allSteps()).allMatch(step -> step.locks().equals(StepLocks.NONE));
    if (!looked.freedTogether()) {
      assertThat(withoutClock(looked)).isEqualTo(withoutClock(plain));
    }
  }

  private static String withoutClock(Trace trace) {
    return Traces.tell(trace).replaceAll("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:[\\d.]+", "a time");
  }

  @Test
  void anImplicitLockStaysImplicitAndTheCacheOfTransactionsStaysFresh() {
    Trace.Ran trace =
        looked(
            TestEngines.mysql(),
            """
            CREATE TABLE t (id int PRIMARY KEY, k int, KEY (k));
            A: BEGIN;
            A: INSERT INTO t VALUES (1, 1);
            B: SELECT count(*) FROM performance_schema.data_locks WHERE object_schema = DATABASE() AND lock_type = 'RECORD';
            A: INSERT INTO t VALUES (2, 2);
            A: SELECT trx_rows_modified FROM information_schema.innodb_trx WHERE trx_mysql_thread_id = CONNECTION_ID();
            """);

    assertThat(Traces.tell(trace)).startsWith("3=[[0]] 5=[[2]]");
    assertThat(trace.step(3).locks().after().locks())
        .filteredOn(lock -> lock.has(LockFact.IMPLICIT))
        .extracting(lock -> lock.target().index().orElseThrow())
        .containsExactly("PRIMARY", "k");
  }

  @Test
  void anInsertWaitsForTheCounterOfATable() {
    // MariaDB's default lock mode gives INSERT ... SELECT the counter until it ends.
    Trace.Ran trace =
        looked(
            TestEngines.mariadb(),
            """
            CREATE TABLE source (id int PRIMARY KEY);
            CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, n int);
            INSERT INTO source VALUES (1), (2);
            A: BEGIN;
            A: DELETE FROM source WHERE id = 2;
            B: INSERT INTO t (n) SELECT id FROM source;
            C: INSERT INTO t (n) VALUES (9);
            A: COMMIT;
            """);

    assertThat(LockNotes.of(trace, trace.step(4)))
        .singleElement()
        .asString()
        .startsWith("C's INSERT needs the AUTO-INC lock on the counter of t, which B took");
  }

  @ParameterizedTest
  @CsvSource({
    "CREATE TABLE u (id int), true",
    "CREATE TABLE t (id int), true",
    "BEGIN, true",
    "LOCK TABLES t READ, true",
    "CREATE TEMPORARY TABLE u (id int), false",
    "CREATE TABLE, false",
    "SAVEPOINT s, false",
    "ROLLBACK, false"
  })
  void anImplicitCommitGetsANote(String statement, boolean commits) {
    Trace.Ran trace =
        looked(
            TestEngines.mysql(),
            "CREATE TABLE t (id int);\nA: BEGIN;\nA: INSERT INTO t VALUES (1);\nA: %s;\n"
                .formatted(statement));

    assertThat(trace.finalTable("t").orElseThrow().rows()).hasSize(commits ? 1 : 0);
    assertThat(trace.step(3).notices())
        .filteredOn(notice -> notice.message().contains("an implicit commit"))
        .hasSize(commits ? 1 : 0);
  }

  @Test
  void anAccountThatMayNotReadTheStatusGetsItsRunAndTheGrant() throws SQLException {
    TestServer server = TestServers.mysql();
    server.execute(
        "CREATE USER no_status IDENTIFIED BY 'secret'",
        "GRANT ALL ON `isodiff\\_%`.* TO no_status",
        "GRANT SELECT ON performance_schema.* TO no_status");
    Endpoint account =
        new Endpoint(server.endpoint().url(), Optional.of("no_status"), Optional.of("secret"));
    try (Engine engine = TestEngines.connect("mysql", account)) {
      Trace.Ran trace = looked(engine, CROSSED);

      assertThat(Traces.tell(trace)).contains("6=deadlock");
      assertThat(explanation(trace))
          .contains("A's SELECT needs row id = 2 of t, which B locked at step 4.")
          .contains("the request that closed the cycle was not seen");
      assertThat(engine.warnings())
          .anyMatch(
              it -> it.matches(".*closed a deadlock.* GRANT PROCESS ON .* TO 'no_status'@'%';"));
    } finally {
      server.execute("DROP USER no_status");
    }
  }

  private static Trace.Ran looked(Engine engine, String script) {
    Runner runner = new Runner(engine, ScenarioReader.read("test", script).script());
    return (Trace.Ran) runner.withLocks(Level.DEFAULT, StepListener.NONE);
  }

  /** All that a report says of the run's locks, or {@code nothing}. */
  private static String explanation(Trace.Ran trace) {
    String said =
        Stream.concat(
                trace.allSteps().stream().flatMap(step -> LockNotes.of(trace, step).stream()),
                DeadlockWording.allIn(trace).stream().flatMap(it -> it.lines().stream()))
            .collect(joining(" "));
    return said.isEmpty() ? "nothing" : said;
  }
}
