package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Workspace;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Server;
import dev.isodiff.run.Runner;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server that belongs to somebody else can rely on. */
class SafetyTest {
  private static final String CROSSED_UPDATES =
      """
      CREATE TABLE t (id int PRIMARY KEY, v int);
      INSERT INTO t VALUES (1, 0), (2, 0);
      A: BEGIN;
      B: BEGIN;
      A: UPDATE t SET v = 1 WHERE id = 1;
      B: UPDATE t SET v = 2 WHERE id = 2;
      A: UPDATE t SET v = 1 WHERE id = 2;
      B: UPDATE t SET v = 2 WHERE id = 1;
      A: COMMIT;
      """;

  /** B waits only if the deleted row has not been purged. */
  private static final String DELETED_ROW =
      """
      CREATE TABLE t (id int PRIMARY KEY, v int);
      INSERT INTO t VALUES (1, 1), (2, 2), (3, 3);
      C: DELETE FROM t WHERE id = 2;
      A: BEGIN;
      B: BEGIN;
      A: SELECT * FROM t WHERE id = 2 FOR UPDATE;
      B: SELECT * FROM t WHERE id = 2 FOR UPDATE;
      A: COMMIT;
      B: COMMIT;
      """;

  private static final String NAMED_LOCK =
      """
      A[postgres]: SELECT pg_try_advisory_lock(1)::int;
      A[mysql]: SELECT GET_LOCK('one', 0);
      A[postgres]: SELECT 0 FROM pg_sleep(0.02);
      A[mysql]: SELECT SLEEP(0.02);
      """;

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void leavesTablesThatWereThereAloneAndNothingBehind(String id) throws SQLException {
    TestServer server = TestServers.named(id);
    String home = id.equals("mysql") ? "shop" : "public";
    server.execute(
        "CREATE SCHEMA IF NOT EXISTS " + home,
        "CREATE TABLE " + home + ".precious AS SELECT 'kept' AS v");
    List<String> before = TestServers.named(id).scratchSpace();
    Endpoint endpoint = Endpoint.parse(server.url().replace("/?", "/shop?"));

    try (Engine engine = TestEngines.connect(id, endpoint)) {
      assertThat(Traces.run(engine, "A: DROP TABLE precious;\nA: CREATE TABLE precious (v int);"))
          .isEqualTo("1=undefined-object precious=[]");
    }

    assertThat(server.column("SELECT v FROM " + home + ".precious")).containsExactly("kept");
    assertThat(TestServers.named(id).scratchSpace()).isEqualTo(before);
    server.execute("DROP TABLE " + home + ".precious");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void runsOfOneEngineOrTwoDoNotMeet(String id) {
    try (Engine other = TestEngines.connect(id, TestServers.named(id).endpoint())) {
      assertNamedLocksNeverMeet(TestEngines.named(id), other);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void clearsWhatADeadProcessLeftAndNothingElse(String id) throws SQLException {
    String dead = "isodiff_0123456789abcdef_1";
    TestServers.named(id).execute("CREATE DATABASE " + dead, "CREATE DATABASE isodiff_notes");
    Traces.run(TestEngines.named(id), "A: SELECT 1;");
    List<String> expected = new ArrayList<>(TestServers.named(id).scratchSpace());
    expected.remove(dead);

    TestEngines.connect(id, TestServers.named(id).endpoint()).close();

    assertThat(TestServers.named(id).scratchSpace()).hasSizeGreaterThan(1).isEqualTo(expected);
    TestServers.named(id).execute("DROP DATABASE isodiff_notes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void anInterruptedRunEndsItsStatementsAndDropsItsSpace(String id) throws SQLException {
    List<String> before = TestServers.named(id).scratchSpace();
    Script script =
        ScenarioReader.read(
                "test",
                """
                CREATE TABLE t AS SELECT 1 AS v;
                A: BEGIN;
                A: UPDATE t SET v = 2;
                B: UPDATE t SET v = 3;
                A[postgres]: SELECT pg_sleep(50);
                A[mysql]: SELECT SLEEP(50);
                """)
            .script();

    try (Engine engine = TestEngines.connect(id, TestServers.named(id).endpoint())) {
      assertThatThrownBy(
              () ->
                  Runner.run(
                      engine,
                      script,
                      Level.DEFAULT,
                      (step, workspace, waits) ->
                          waits.forEach(wait -> Thread.currentThread().interrupt())))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }

    assertThat(TestServers.named(id).scratchSpace()).isEqualTo(before);
  }

  @Test
  void aPostgresAccountWithOnlyTheNamedGrantGetsRightResults() throws SQLException {
    TestServer server = TestServers.postgres();
    server.execute("CREATE ROLE modest LOGIN PASSWORD 'hunter2'");
    Endpoint modest = Endpoint.parse(server.url("modest", "hunter2"));
    grantWhatIsAsked(server, modest);
    List<String> before = server.scratchSpace();

    try (Engine engine = TestEngines.connect("modest", modest);
        Engine other = TestEngines.connect("modest", modest)) {
      assertThat(Traces.run(engine, CROSSED_UPDATES)).isEqualTo("5<B@6 6=deadlock t=[[1,1],[2,1]]");
      assertNamedLocksNeverMeet(engine, other);
      assertThatThrownBy(() -> engine.open(Workspace.Purpose.SPEC))
          .hasMessageEndingWith("ALTER ROLE modest CREATEDB;");
    }
    assertThat(server.scratchSpace()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql", "mariadb"})
  void aMysqlAccountWithOnlyTheNamedGrantsGetsRightResults(String id) throws SQLException {
    TestServers.named(id).execute("CREATE USER modest@'%' IDENTIFIED BY 'hunter2'");
    Endpoint modest = Endpoint.parse(TestServers.named(id).url("modest", "hunter2"));
    grantWhatIsAsked(TestServers.named(id), modest);

    try (Engine engine = TestEngines.connect("modest", modest)) {
      assertThat(Traces.run(engine, CROSSED_UPDATES))
          .isEqualTo("5<B@6 6=deadlock! t=[[1,1],[2,1]]");
      assertDeletedRowIsGone(engine);
    }
  }

  @Test
  void theNamedGrantsAreEnoughOnAStrictMysqlServer() throws SQLException {
    try (Server started = TestServers.startPrivate("mysql")) {
      TestServer server = new TestServer(started.endpoint());
      server.execute(
          "SET GLOBAL sql_require_primary_key = ON",
          "CREATE USER modest@'%' IDENTIFIED BY 'hunter2'");
      Endpoint modest = Endpoint.parse(server.url("modest", "hunter2"));
      grantWhatIsAsked(server, modest);
      try (Engine engine = TestEngines.connect("modest", modest)) {
        assertDeletedRowIsGone(engine);
      }

      server.execute("REVOKE PROCESS ON *.* FROM modest@'%'");
      try (Engine engine = TestEngines.connect("modest", modest)) {
        Traces.run(engine, DELETED_ROW);
        assertThat(engine.warnings())
            .anyMatch(it -> it.endsWith("GRANT PROCESS ON *.* TO 'modest'@'%';"));
      }
    }
  }

  private static void assertDeletedRowIsGone(Engine engine) {
    for (int run = 0; run < 10; run++) {
      assertThat(Traces.run(engine, DELETED_ROW)).isEqualTo("4=[] 5=[] t=[[1,1],[3,3]]");
    }
    assertThat(engine.warnings()).noneMatch(warning -> warning.contains("purge"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void aWrongPasswordIsNotRepeated(String id) {
    Endpoint wrong = Endpoint.parse(TestServers.named(id).url("nobody", "hunter2"));

    assertThatThrownBy(() -> TestEngines.connect(id, wrong))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("nobody")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void aServerThatGoesAwayIsLostAndNoResult(String id) {
    Script script = ScenarioReader.read("test", "A: SELECT 1;\nA: SELECT 2;").script();
    try (Server server = TestServers.startPrivate(id);
        Engine engine = TestEngines.connect("doomed", server.endpoint())) {
      Runnable stop = server::close;
      assertThatThrownBy(
              () ->
                  Runner.run(engine, script, Level.DEFAULT, (step, workspace, waits) -> stop.run()))
          .isInstanceOf(EngineException.class)
          .hasMessageContaining("the server was lost");
    }
  }

  private static void assertNamedLocksNeverMeet(Engine one, Engine other) {
    List<CompletableFuture<String>> runs =
        IntStream.range(0, 8)
            .mapToObj(
                run ->
                    CompletableFuture.supplyAsync(
                        () -> Traces.run(run % 2 == 0 ? one : other, NAMED_LOCK),
                        work -> new Thread(work).start()))
            .toList();
    assertThat(runs).map(CompletableFuture::join).containsOnly("1=[[1]] 2=[[0]]");
  }

  /** Runs exactly the statements that the refusal names. */
  private static void grantWhatIsAsked(TestServer server, Endpoint account) throws SQLException {
    List<String> grants = new ArrayList<>();
    assertThatThrownBy(() -> TestEngines.connect("modest", account))
        .isInstanceOf(EngineException.class)
        .satisfies(
            refusal ->
                Pattern.compile("GRANT [^;]+")
                    .matcher(refusal.getMessage())
                    .results()
                    .forEach(grant -> grants.add(grant.group())));
    server.execute(grants.toArray(String[]::new));
  }
}
