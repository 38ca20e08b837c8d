package dev.isodiff.scenario.log;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.provision.url.Server;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application talks to a real server through its driver, and the server's log is imported. */
class RealLogsTest {
  private static final List<String> SCENARIOS =
      List.of("crossed-updates", "g0-dirty-write", "delete-the-maximum");
  private static final String AWKWARD = "it's a \\ \"$1\" ?;\n\t-- é";

  private static Server loggingPostgres;

  @TempDir Path folder;

  private interface Application {
    void run(Callable<Connection> connect) throws Exception;
  }

  @BeforeAll
  static void startLogging() {
    loggingPostgres =
        TestServers.startUntuned(
            "postgres",
            "--logging_collector=on",
            "--log_destination=stderr,csvlog,jsonlog",
            "--fsync=off");
  }

  @AfterAll
  static void stop() {
    loggingPostgres.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql", "mariadb"})
  void aCatalogueScenariosLogGivesTheSameResults(String id) throws Exception {
    Engine engine = TestEngines.named(id);
    for (String name : SCENARIOS) {
      Script script = Catalogue.find(name).orElseThrow().script();
      Trace.Ran original = (Trace.Ran) Runner.run(engine, script, Level.DEFAULT);
      for (String log : logs(id, connect -> act(engine, script, original, connect))) {
        assertThat(results(run(engine, log))).as(log).isEqualTo(results(original));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql", "mariadb"})
  void boundValuesAreFilledInAndNoWriteIsLostOrDoubled(String id) throws Exception {
    Application application =
        connect -> {
          try (Connection owner = connect.call()) {
            send(owner, "CREATE TABLE note (id int PRIMARY KEY, body varchar(40))");
            send(owner, "CREATE TABLE tally (n int)");
            send(owner, "INSERT INTO tally VALUES (0)");
            send(
                owner,
                id.equals("postgres")
                    ? "CREATE RULE counted AS ON INSERT TO note DO ALSO UPDATE tally SET n = n + 1"
                    : "CREATE TRIGGER counted AFTER INSERT ON note FOR EACH ROW UPDATE tally SET n = n + 1");
          }
          try (Connection client = connect.call();
              PreparedStatement insert =
                  client.prepareStatement("INSERT INTO note\n VALUES (?, ?)")) {
            client.setAutoCommit(false);
            for (int row = 1; row <= 2; row++) {
              insert.setInt(1, row);
              insert.setString(2, row == 1 ? AWKWARD : null);
              insert.executeUpdate();
            }
            send(client, "UPDATE tally SET n = n + 10");
            send(client, "UPDATE tally SET n = n + 1");
            client.commit();
          }
        };
    for (String log : logs(id, application)) {
      Trace.Ran ran = run(TestEngines.named(id), log);
      assertThat(ran.steps()).as(log).allMatch(step -> step.failure().isEmpty());
      assertThat(ran.finalTable("note").orElseThrow().rows().toString())
          .as(log)
          .isEqualTo("[[1, " + AWKWARD + "], [2, null]]");
      assertThat(ran.finalTable("tally").orElseThrow().rows().toString())
          .as(log)
          .isEqualTo("[[13]]");
    }
  }

  private static Trace.Ran run(Engine engine, String log) {
    Cli.Output imported = Cli.withInput(log, "import", "-");
    assertThat(imported.status()).as(imported.err() + log).isZero();
    Trace trace =
        Runner.run(engine, ScenarioReader.read("log", imported.out()).script(), Level.DEFAULT);
    assertThat(trace).as(imported.out()).isInstanceOf(Trace.Ran.class);
    return (Trace.Ran) trace;
  }

  /** Without the settings that a driver adds, and with the sessions numbered. */
  private static List<String> results(Trace.Ran ran) {
    List<StepTrace> steps =
        ran.steps().stream()
            .filter(step -> step.result().isPresent() && !Effect.of(step.sql()).isSetting())
            .toList();
    List<String> sessions = steps.stream().map(StepTrace::session).distinct().toList();
    List<String> results = new ArrayList<>();
    for (StepTrace step : steps) {
      results.add(
          sessions.indexOf(step.session())
              + (step.waited() ? " waits " : " ")
              + Traces.tell(step.result().orElseThrow()));
    }
    // A step that is queued reaches the server, and so the log, only once its session is free.
    results.sort(Comparator.comparing(result -> result.charAt(0)));
    ran.finalTables().forEach((name, rows) -> results.add(name + Traces.tell(rows)));
    return results;
  }

  /** Sends the steps in order, going on without those that the trace shows to wait. */
  private static void act(
      Engine engine, Script script, Trace.Ran trace, Callable<Connection> connect)
      throws Exception {
    try (Connection owner = connect.call()) {
      for (DialectSql sql : script.setup()) {
        sql.in(engine.info().flavor()).ifPresent(statement -> send(owner, statement.sql()));
      }
    }
    Map<String, Connection> connections = new HashMap<>();
    Map<String, CompletableFuture<Void>> last = new HashMap<>();
    Map<StepTrace, CompletableFuture<Void>> sent = new HashMap<>();
    try {
      for (String session : script.sessions()) {
        connections.put(session, connect.call());
      }
      for (StepTrace step : trace.steps()) {
        if (step.result().isPresent()) {
          Connection connection = connections.get(step.session());
          CompletableFuture<Void> next =
              last.getOrDefault(step.session(), CompletableFuture.completedFuture(null))
                  .thenRunAsync(
                      () -> send(connection, step.sql()), task -> new Thread(task).start());
          last.put(step.session(), next);
          sent.put(step, next);
        }
        if (step.waited()) {
          awaitWaiter(engine, connect);
        }
        for (var each : sent.entrySet()) {
          if (((Outcome.Finished) each.getKey().outcome()).finishedAfter() == step.step()) {
            each.getValue().get(30, SECONDS);
          }
        }
      }
    } finally {
      for (Connection connection : connections.values()) {
        connection.close();
      }
    }
  }

  /** These queries are logged too, as a monitor's would be. */
  private static void awaitWaiter(Engine engine, Callable<Connection> connect) throws Exception {
    String query =
        engine.info().flavor().id().equals("postgres")
            ? "SELECT 1 FROM pg_locks WHERE NOT granted"
            : "SELECT 1 FROM information_schema.innodb_trx WHERE trx_state = 'LOCK WAIT'";
    try (Connection monitor = connect.call();
        Statement statement = monitor.createStatement()) {
      for (int tries = 0; tries < 200; tries++) {
        // InnoDB refreshes that table only after 100 ms without a reader.
        Thread.sleep(120);
        if (statement.executeQuery(query).next()) {
          return;
        }
      }
    }
    throw new AssertionError("the step never waited");
  }

  private static void send(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException failure) {
      // A deadlock or a duplicate key is one of a scenario's results.
      assertThat(failure.getSQLState()).as(failure.getMessage()).matches("(40|23|25).*");
    }
  }

  /** What the server logs while the application runs in a new database, in each of its layouts. */
  private List<String> logs(String id, Application application) throws Exception {
    return id.equals("postgres") ? postgresLogs(application) : List.of(generalLog(id, application));
  }

  private String generalLog(String id, Application application) throws Exception {
    TestServer server = TestServers.named(id);
    Path file = Files.createTempFile(folder, "general", ".log");
    String url = server.url().replaceFirst("/\\w*\\?", "/logged?") + "&useServerPrepStmts=true";
    server.execute("CREATE DATABASE logged", "SET GLOBAL general_log_file = '" + file + "'");
    try {
      server.execute("SET GLOBAL general_log = ON");
      application.run(() -> DriverManager.getConnection(url));
    } finally {
      server.execute("SET GLOBAL general_log = OFF", "DROP DATABASE logged");
    }
    return Files.readString(file);
  }

  private static List<String> postgresLogs(Application application) throws Exception {
    TestServer server = new TestServer(loggingPostgres.endpoint());
    server.execute("DROP SCHEMA public CASCADE", "CREATE SCHEMA public");
    Map<String, Integer> lengths = new HashMap<>();
    List<String> layouts = List.of("stderr", "csvlog", "jsonlog");
    for (String layout : layouts) {
      lengths.put(layout, collected(server, layout).length());
    }
    application.run(
        () -> DriverManager.getConnection(server.url() + "&options=-c%20log_statement=all"));
    List<String> logs = new ArrayList<>();
    for (String layout : layouts) {
      logs.add(collected(server, layout).substring(lengths.get(layout)));
    }
    return logs;
  }

  /** The collector writes in its own time, so a marker is logged and waited for. */
  private static String collected(TestServer server, String layout) throws Exception {
    String marker = "marker" + System.nanoTime();
    server.execute("DO $$ BEGIN RAISE LOG '%', 'mark' || '" + marker.substring(4) + "'; END $$");
    for (int tries = 0; tries < 500; tries++) {
      String log =
          server.column("SELECT pg_read_file(pg_current_logfile('" + layout + "'))").get(0);
      if (log != null && log.contains(marker) && log.endsWith("\n")) {
        return log;
      }
      Thread.sleep(20);
    }
    throw new AssertionError("the marker was never logged");
  }
}
