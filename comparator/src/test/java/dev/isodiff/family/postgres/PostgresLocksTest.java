package dev.isodiff.family.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.report.locks.RowLockWording;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What looking finds on real PostgreSQL, and that the reference engine finds the same. */
class PostgresLocksTest {
  /** To try more, set the system properties {@code locks.scripts} and {@code locks.seed}. */
  private static final int RANDOM_SCRIPTS = Integer.getInteger("locks.scripts", 40);

  private static final int SEED = Integer.getInteger("locks.seed", 1);

  /** When one step frees two waiters, the server may take them in either order. */
  private static final int MOST_RUNS = 20;

  private record Case(Script script, List<String> sentences) {}

  /** The cases of {@code waits.txt}: a title, a script, and a line for each wait and each edge. */
  static Stream<Named<Case>> cases() throws IOException {
    try (InputStream file = PostgresLocksTest.class.getResourceAsStream("waits.txt")) {
      return Arrays.stream(new String(file.readAllBytes(), UTF_8).split("(?m)^# "))
          .skip(1)
          .map(PostgresLocksTest::caseOf);
    }
  }

  private static Named<Case> caseOf(String text) {
    String[] parts = text.substring(text.indexOf('\n')).split("(?m)^=> ", -1);
    return Named.of(
        text.lines().findFirst().orElseThrow(),
        new Case(
            ScenarioReader.read("test", parts[0]).script(),
            Arrays.stream(parts).skip(1).map(String::strip).toList()));
  }

  static Stream<Named<Scenario>> catalogue() {
    return Catalogue.scenarios().stream().map(scenario -> Named.of(scenario.name(), scenario));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachKindOfWaitIsExplained(Case each) {
    Trace.Ran trace = (Trace.Ran) look(TestEngines.postgres(), each.script(), Level.DEFAULT);
    assertThat(sentences(trace)).containsExactlyElementsOf(each.sentences());
    if (look(TestEngines.reference(), each.script(), Level.DEFAULT) instanceof Trace.Ran model
        && model.endUnknown().isEmpty()) {
      assertThat(locksOf(model)).isEqualTo(locksOf(trace));
    }
  }

  @ParameterizedTest
  @MethodSource("catalogue")
  void everyWaitOfTheCatalogueHasItsLockAndTheReferenceEngineAgrees(Scenario scenario) {
    Trace.Ran trace = agreed(scenario.script(), scenario.level()).orElseThrow();
    for (StepTrace step : trace.allSteps()) {
      assertThat(step.locks().waits().isEmpty())
          .as("step %s", step.step())
          .isEqualTo(!step.waited());
      assertThat(step.locks().deadlock().filter(DeadlockCycle::isClosed).isPresent())
          .isEqualTo(step.failure().filter(it -> it.kind() == ErrorKind.DEADLOCK).isPresent());
      for (LockWait wait : waitsOf(step)) {
        if (wait.wanted().kind() != LockKind.SAFE_SNAPSHOT) {
          assertThat(wait.wanted().target()).isNotEqualTo(LockTarget.UNKNOWN);
        }
        if (Set.of(LockKind.ROW, LockKind.UNIQUE_KEY, LockKind.FOREIGN_KEY)
            .contains(wait.wanted().kind())) {
          assertThat(wait.wanted().target().key()).isPresent();
        }
        assertThat(wait.behind()).isNotEmpty().allMatch(lock -> lock.sinceStep().isPresent());
      }
    }
  }

  @Test
  void soItDoesInRandomScenarios() {
    long waits = 0;
    SoftAssertions softly = new SoftAssertions();
    for (int index = 0; index < RANDOM_SCRIPTS; index++) {
      Level level =
          List.of(Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE).get(index % 3);
      Script script = RandomScenarios.trial(SEED, index, level).script();
      List<Trace.Ran> compared = new ArrayList<>();
      softly.check(() -> agreed(script, level).ifPresent(compared::add));
      waits +=
          compared.stream().flatMap(it -> it.allSteps().stream()).filter(StepTrace::waited).count();
    }
    softly.assertAll();
    assertThat(waits).isGreaterThan(RANDOM_SCRIPTS / 4);
  }

  /**
   * An ordinary read of the full page would prune it, and the next version would land elsewhere.
   */
  private static final String FULL_PAGE =
      """
      CREATE TABLE t (id int PRIMARY KEY, n int);
      INSERT INTO t SELECT g, 0 FROM generate_series(1, 226) AS g;
      A: BEGIN ISOLATION LEVEL SERIALIZABLE;
      C: DELETE FROM t WHERE id < 10;
      A: INSERT INTO t VALUES (300, 0);
      B: INSERT INTO t VALUES (300, 0);
      A: SELECT count(*) FROM pg_locks WHERE mode = 'SIReadLock';
      A: COMMIT;
      """;

  @Test
  void lookingLeavesPagesAndTransactionIdsAlone() {
    Script script =
        ScenarioReader.read(
                "test",
                "CREATE EXTENSION pageinspect;"
                    + FULL_PAGE
                    + """
                    C: SELECT lp, lp_flags, t_infomask FROM heap_page_items(get_raw_page('t', 0)) WHERE lp < 12;
                    C: SELECT age(xmin) FROM t WHERE id = 20;
                    """)
            .script();
    assertThat(Traces.tell(look(TestEngines.postgres(), script, Level.DEFAULT)))
        .isEqualTo(Traces.tell(Runner.run(TestEngines.postgres(), script, Level.DEFAULT)))
        .contains("4<A", "[[1,1,");
  }

  @Test
  void anAccountWithoutRightsGetsLessDetailAndIsToldTheGrant() throws SQLException {
    TestServer server = TestServers.postgres();
    server.execute("CREATE ROLE onlooker LOGIN CREATEDB PASSWORD 'secret'");
    Script script =
        ScenarioReader.read(
                "test",
                """
                CREATE TABLE t (id int PRIMARY KEY, n int);
                INSERT INTO t VALUES (1, 0), (2, 0);
                A: BEGIN;
                A: UPDATE t SET n = 1 WHERE id = 1;
                A: UPDATE t SET n = 1 WHERE id = 2;
                A: INSERT INTO t VALUES (3, 0);
                B: DELETE FROM t WHERE id = 2;
                C: INSERT INTO t VALUES (3, 0);
                """)
            .script();
    String row = "B's DELETE needs row id = 2 of t, which A locked or changed at step 3.";
    Endpoint onlooker = Endpoint.parse(server.url("onlooker", "secret"));
    try (Engine engine = TestEngines.connect("onlooker", onlooker)) {
      assertThat(sentences((Trace.Ran) look(engine, script, Level.DEFAULT)))
          .containsExactly(row, "C's INSERT needs a row or a key of t that A locked or wrote.");
      String advice = String.join(" ", engine.warnings());
      assertThat(advice).contains("ALTER ROLE onlooker SUPERUSER", "GRANT SET");
      server.execute(advice.substring(advice.indexOf("GRANT SET")));
    }
    try (Engine engine = TestEngines.connect("onlooker", onlooker)) {
      assertThat(sentences((Trace.Ran) look(engine, script, Level.DEFAULT)))
          .containsExactly(
              row,
              "C's INSERT needs a key in the unique index t_pkey of t, and waits to see what becomes of the row with that key that A wrote.");
    }
  }

  @Test
  void theDetailAndHintOfAnErrorAreKeptAndNeverCompared() {
    Scenario scenario = Catalogue.find("crossed-updates").orElseThrow();
    List<Result.Failure> deadlocks =
        Stream.generate(
                () ->
                    (Trace.Ran)
                        Runner.run(TestEngines.postgres(), scenario.script(), scenario.level()))
            .limit(2)
            .map(
                trace ->
                    trace.steps().stream()
                        .flatMap(step -> step.failure().stream())
                        .findFirst()
                        .orElseThrow())
            .toList();
    assertThat(deadlocks.get(0).detail().orElseThrow())
        .contains("waits for ShareLock on transaction");
    assertThat(deadlocks.get(0).hint()).contains("See server log for query details.");
    assertThat(deadlocks.get(0).detail()).isNotEqualTo(deadlocks.get(1).detail());
    assertThat(deadlocks.get(0)).isEqualTo(deadlocks.get(1)).hasSameHashCodeAs(deadlocks.get(1));
  }

  /**
   * PostgreSQL's run, which must have the reference engine's locks. Empty if that lacks some SQL.
   */
  private static Optional<Trace.Ran> agreed(Script script, Level level) {
    if (!(look(TestEngines.reference(), script, level) instanceof Trace.Ran model)
        || model.endUnknown().isPresent()) {
      return Optional.empty();
    }
    Trace.Ran real = (Trace.Ran) look(TestEngines.postgres(), script, level);
    for (int run = 1;
        run < MOST_RUNS && real.freedTogether() && !locksOf(real).equals(locksOf(model));
        run++) {
      real = (Trace.Ran) look(TestEngines.postgres(), script, level);
    }
    assertThat(locksOf(model))
        .as(
            "%s%n%s%n%s%n%s",
            script.setup(),
            real.steps().stream()
                .map(it -> it.step() + " " + it.session() + ": " + it.sql())
                .collect(joining("\n")),
            sentences(model),
            sentences(real))
        .isEqualTo(locksOf(real));
    return Optional.of(real);
  }

  private static Trace look(Engine engine, Script script, Level level) {
    return new Runner(engine, script).withLocks(level, StepListener.NONE);
  }

  private static List<LockWait> waitsOf(StepTrace step) {
    return Stream.concat(
            step.locks().waits().stream(),
            step.locks().deadlock().stream().flatMap(it -> it.edges().stream()))
        .toList();
  }

  private static List<LockWait> locksOf(Trace.Ran trace) {
    return trace.allSteps().stream().flatMap(step -> waitsOf(step).stream()).toList();
  }

  private static List<String> sentences(Trace.Ran trace) {
    return locksOf(trace).stream().map(wait -> RowLockWording.sentence(trace, wait)).toList();
  }
}
