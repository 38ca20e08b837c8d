package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.api.Isodiff;
import dev.isodiff.api.ScenarioRun;
import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.run.Runner;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scripts that name the databases and schemas of a server's real tables, run by an account that
 * could destroy them. The engine {@code schema} is PostgreSQL without CREATEDB.
 */
class ConfinementTest {
  private static final Map<String, Host> HOSTS = new HashMap<>();

  /** A server with real tables, and what it held before any script ran. */
  private record Host(
      TestServer server, boolean postgres, String url, Engine engine, List<String> before) {}

  static List<Arguments> cases() throws IOException {
    return Cases.in(ConfinementTest.class, "confinement.txt");
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void runsInScratchSpaceOrIsRefused(Script script, String id, Level level, String expected)
      throws SQLException {
    Runner runner = new Runner(host(id).engine(), script);
    for (int run = 0; run < 2; run++) {
      assertThat(Traces.tell(runner.drive(level, it -> script.steps().forEach(it::issue))))
          .isEqualTo(expected);
    }
    assertThat(host(id).engine().warnings()).noneMatch(warning -> warning.contains("outside"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql", "postgres", "schema"})
  void theTablesOfAScriptsOwnDatabaseCountInTheVerdict(String id) throws SQLException {
    List<String> before = host(id).server().scratchSpace();
    ScenarioRun run =
        Isodiff.on(host(id).url())
            .runText(
                """
                create schema if not exists demo;
                create table demo.t (id int primary key, n int);
                insert into demo.t values (1, 0);
                A: begin;
                B: begin;
                A: select n from demo.t where id = 1;
                B: select n from demo.t where id = 1;
                A: update demo.t set n = 1 where id = 1;
                A: commit;
                B: update demo.t set n = 2 where id = 1;
                B: commit;
                """);

    assertThat(run.serializable()).contains(false);
    assertThat(run.finalRows("demo.t")).containsExactly(List.of("1", "2"));
    assertThat(host(id).server().scratchSpace()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql", "schema"})
  void aTableThatIsOnlyNamedIsReadAndEveryReportWarns(String id, @TempDir Path folder)
      throws SQLException, IOException {
    Path file = Files.writeString(folder.resolve("s.sql"), "A: SELECT a.v FROM shop.account AS a;");
    Path out = folder.resolve("out");

    Cli.Output output =
        Cli.run(
            "run",
            file.toString(),
            "-e",
            "own=" + host(id).url(),
            "-o",
            out.toString(),
            "--format",
            "markdown");

    String warning = "A script names shop.account, which is outside the scratch space.";
    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("kept");
    assertThat(output.err()).contains("warning: own: " + warning);
    for (String report : List.of("index.html", "results.json", "report.md")) {
      assertThat(out.resolve(report)).content().contains(warning);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql", "schema"})
  void aCatalogFromOneRunRestartsTheSequencesOfAnother(String id) throws Exception {
    String key = id.equals("mysql") ? "int AUTO_INCREMENT" : "serial";
    String insert = "INSERT INTO shop.t (v) VALUES (0)";
    Stage stage =
        host(id)
            .engine()
            .stage(
                List.of(
                    "CREATE SCHEMA shop",
                    "CREATE TABLE shop.t (id " + key + " PRIMARY KEY, v int)"),
                List.of(insert));
    Catalog.Sequence sequence;
    try (Workspace first = stage.open()) {
      sequence = first.catalog().sequences().get(0);
    }

    try (Workspace twin = stage.openTwin(1)) {
      twin.restart(List.of(sequence.startingAt(50)));
      twin.execute(twin.connect("A", Level.DEFAULT), insert);
      assertThat(twin.tables().get("shop.t").rows()).containsExactly(List.of("50", "0"));
    }
  }

  @Test
  void aChangeToTheWholeServerIsWarnedOf() throws SQLException {
    ScenarioRun run =
        Isodiff.on(host("mysql").url())
            .runText("A: SET @@GLOBAL.max_connections = @@GLOBAL.max_connections;");

    assertThat(run.warnings()).anyMatch(warning -> warning.startsWith("A script runs SET GLOBAL,"));
  }

  @Test
  void aSpecIsConfinedToo() throws SQLException {
    String spec =
        """
        setup { DROP DATABASE IF EXISTS shop; CREATE DATABASE shop; CREATE TABLE shop.account (v int); }
        teardown { DROP DATABASE shop; }
        session a
        setup { USE shop; }
        step look { SELECT DATABASE() AS name, count(*) AS n FROM account; }
        """;

    Cli.Output output = Cli.withInput(spec, "spec", "-", "-e", "own=" + host("mysql").url());
    Cli.Output refused =
        Cli.withInput(
            "session a\nstep s { DROP DATABASE template1; }",
            "spec",
            "-",
            "-e",
            "own=" + host("postgres").url());

    assertThat(output.out()).contains("shop|0");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err())
        .contains(":2: not supported: CREATE DATABASE or DROP DATABASE in a step");
  }

  @Test
  void whatCannotBeRemovedIsSaid() throws SQLException {
    Host host = host("postgres");
    List<String> before = host.server().scratchSpace();

    ScenarioRun run =
        Isodiff.on(host.url()).runText("ALTER DATABASE shop IS_TEMPLATE true;\nA: SELECT 1;");

    List<String> left = new ArrayList<>(host.server().scratchSpace());
    left.removeAll(before);
    for (String name : left) {
      host.server()
          .execute("ALTER DATABASE " + name + " IS_TEMPLATE false", "DROP DATABASE " + name);
    }
    assertThat(left)
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(run.warnings())
                    .anyMatch(it -> it.contains(name + " could not be removed")));
  }

  @AfterEach
  void theServersAreAsTheyWere() throws SQLException {
    for (Host host : HOSTS.values()) {
      assertThat(contents(host.server(), host.postgres())).isEqualTo(host.before());
    }
  }

  @AfterAll
  static void removeTheRealTables() throws SQLException {
    HOSTS.values().forEach(host -> host.engine().close());
    for (Host host : HOSTS.values()) {
      if (!host.postgres()) {
        host.server().execute("DROP DATABASE shop");
      }
    }
    if (HOSTS.values().stream().anyMatch(Host::postgres)) {
      TestServers.postgres().execute("DROP OWNED BY shopkeeper CASCADE", "DROP ROLE shopkeeper");
    }
    HOSTS.clear();
  }

  private static Host host(String id) throws SQLException {
    if (!HOSTS.containsKey(id)) {
      boolean postgres = id.equals("postgres") || id.equals("schema");
      TestServer server = TestServers.named(postgres ? "postgres" : id);
      if (!postgres) {
        server.execute(
            "CREATE DATABASE IF NOT EXISTS shop",
            "CREATE TABLE shop.account AS SELECT 'kept' AS v");
      } else if (HOSTS.values().stream().noneMatch(Host::postgres)) {
        server.execute(
            "CREATE ROLE shopkeeper LOGIN PASSWORD 'hunter2'",
            "GRANT CREATE ON DATABASE postgres TO shopkeeper",
            "GRANT CREATE ON SCHEMA public TO shopkeeper",
            "SET ROLE shopkeeper",
            "CREATE SCHEMA shop",
            "CREATE TABLE shop.account AS SELECT 'kept' AS v",
            "CREATE TABLE public.account AS SELECT 'kept' AS v");
      }
      String url = id.equals("schema") ? server.url("shopkeeper", "hunter2") : server.url();
      Engine engine = TestEngines.connect(id, Endpoint.parse(url));
      HOSTS.put(id, new Host(server, postgres, url, engine, contents(server, postgres)));
    }
    return HOSTS.get(id);
  }

  /** The real rows, and the name of everything that is no scratch space. */
  private static List<String> contents(TestServer server, boolean postgres) throws SQLException {
    List<String> contents = new ArrayList<>(server.column("SELECT v FROM shop.account"));
    contents.addAll(
        server.column(
            "SELECT concat(schema_name, '.', table_name) FROM information_schema.schemata"
                + " LEFT JOIN information_schema.tables ON table_schema = schema_name AND table_schema IN ('shop', 'public')"
                + " WHERE schema_name NOT LIKE 'isodiff%' ORDER BY 1"));
    contents.addAll(
        server.column(
            postgres
                ? "SELECT v FROM public.account UNION ALL SELECT datname FROM pg_database WHERE datname !~ '^isodiff'"
                    + " UNION ALL SELECT setconfig::text FROM pg_db_role_setting ORDER BY 1"
                : "SELECT default_collation_name FROM information_schema.schemata WHERE schema_name = 'shop'"));
    return contents;
  }
}
