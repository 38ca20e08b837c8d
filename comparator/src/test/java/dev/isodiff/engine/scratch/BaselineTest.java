package dev.isodiff.engine.scratch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A further run from a large set-up restores only what was written, and cannot be told from a
 * first.
 */
class BaselineTest {
  private static final String SPARE_TABLES =
      IntStream.range(0, 13)
          .mapToObj(
              "CREATE TABLE spare%1$d (id int PRIMARY KEY); INSERT INTO spare%1$d VALUES (%1$d);\n"
                  ::formatted)
          .collect(joining());

  private static final String SHOP =
      SPARE_TABLES
          + """
          CREATE TABLE parent (id serial PRIMARY KEY, v int, twice int GENERATED ALWAYS AS (v * 2) STORED);
          setup[postgres]: CREATE TABLE child (id int PRIMARY KEY, p bigint REFERENCES parent ON DELETE CASCADE);
          setup[mysql]: CREATE TABLE child (id int PRIMARY KEY, p bigint unsigned, FOREIGN KEY (p) REFERENCES parent (id) ON DELETE CASCADE);
          CREATE TABLE trail (id serial PRIMARY KEY, v int);
          CREATE TABLE tally (id serial PRIMARY KEY);
          INSERT INTO parent (v) VALUES (10), (20);
          INSERT INTO child VALUES (1, 1), (2, 2);
          CREATE INDEX by_v ON parent (v);
          setup[postgres]: CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO trail (v) VALUES (NEW.v); RETURN NEW; END $$;

          setup[postgres]: CREATE TRIGGER note AFTER INSERT ON parent FOR EACH ROW EXECUTE FUNCTION note();
          setup[mysql]: CREATE TRIGGER note AFTER INSERT ON parent FOR EACH ROW INSERT INTO trail (v) VALUES (NEW.v);
          setup[postgres]: CREATE FUNCTION tick() RETURNS int LANGUAGE sql AS 'INSERT INTO tally DEFAULT VALUES RETURNING id';
          setup[mysql]: CREATE FUNCTION tick() RETURNS int DETERMINISTIC BEGIN INSERT INTO tally VALUES (); RETURN LAST_INSERT_ID(); END;
          """;

  private static final String STEPS =
      """
      A: INSERT INTO parent (v) VALUES (30);
      A: DELETE FROM parent WHERE id = 1;
      A: BEGIN;
      A: SELECT tick();
      A: ROLLBACK;
      """;

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql", "mariadb"})
  void whatTriggersCascadesAndRollbacksLeaveIsUndone(String id) {
    requireRestored(TestEngines.named(id), id.equals("postgres"));
  }

  @Test
  void anAccountThatIsNoSuperuserAndHasOnlyASchemaGetsTheSame() throws SQLException {
    TestServer server = TestServers.postgres();
    server.execute(
        "CREATE ROLE baseline LOGIN PASSWORD 'b'; GRANT CREATE ON DATABASE postgres TO baseline");
    try (Engine engine =
        TestEngines.connect("plain", Endpoint.parse(server.url("baseline", "b")))) {
      requireRestored(engine, true);
    } finally {
      server.execute("DROP OWNED BY baseline; DROP ROLE baseline");
    }
  }

  @Test
  void soDoesAServerThatReportsItsCountsLate() {
    try (Engine engine =
        TestEngines.connect("old", TestServers.embedded("postgres:14").endpoint())) {
      requireRestored(engine, true);
    }
  }

  private static void requireRestored(Engine engine, boolean isPostgres) {
    Script script = ScenarioReader.read("test", SHOP + STEPS).script();
    List<Trace.Ran> runs = new ArrayList<>();
    List<String> places = new ArrayList<>();
    List<Workspace> workspaces = new ArrayList<>();
    for (int count = 0; count < 3; count++) {
      runs.add(
          (Trace.Ran)
              Runner.run(engine, script, Level.DEFAULT, placeInto(places, workspaces, isPostgres)));
    }
    assertThat(Traces.tell(runs.get(0)))
        .startsWith("4=[[1]] child=[[2,2]] parent=[[2,20,40],[3,30,60]] spare0=[[0]]")
        .endsWith("tally=[] trail=[[1,30]]");
    assertThat(runs).map(Traces::tell).containsOnly(Traces.tell(runs.get(0)));
    assertThat(places).as("the scratch space is not made anew").containsOnly(places.get(0));
    for (Workspace workspace : workspaces) {
      assertThat(workspace.tableNotes().untouched())
          .contains("spare0", "spare12")
          .doesNotContain("parent", "child", "trail");
    }
  }

  /** Notes what tells one creation of an untouched table from another. */
  private static StepListener placeInto(
      List<String> places, List<Workspace> workspaces, boolean isPostgres) {
    return new StepListener() {
      @Override
      public void beforeFirstStep(Workspace workspace) {
        workspaces.add(workspace);
        Session session = workspace.connect("probe", Level.DEFAULT);
        String sql =
            isPostgres
                ? "SELECT 'spare1'::regclass::oid"
                : "SELECT HEX(DATABASE()), create_time FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = 'spare1'";
        places.add(Traces.tell(workspace.execute(session, sql).last()));
        session.close();
      }

      @Override
      public void afterStep(int step, Workspace workspace, List<Wait> waits) {}
    };
  }

  @Test
  void thePlannerSeesARestoredTableAsItSawTheNewOne() {
    // With statistics the two rows are scanned whole, and that fails a transaction.
    String script =
        SHOP
            + """
            A: BEGIN ISOLATION LEVEL SERIALIZABLE;
            B: BEGIN ISOLATION LEVEL SERIALIZABLE;
            A: UPDATE parent SET v = 11 WHERE id = 1;
            B: UPDATE parent SET v = 21 WHERE id = 2;
            A: COMMIT;
            B: COMMIT;
            """;
    String first = Traces.run(TestEngines.postgres(), script);
    assertThat(first).startsWith("6=serialization-failure");
    assertThat(Traces.run(TestEngines.postgres(), script)).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void whatAProcedureDefinesIsGoneInTheNextRun(String id) {
    String script =
        SPARE_TABLES
            + """
            setup[postgres]: CREATE PROCEDURE widen() LANGUAGE sql AS 'ALTER TABLE spare0 ADD v int';
            setup[mysql]: CREATE PROCEDURE widen() ALTER TABLE spare0 ADD v int;
            A: CALL widen();
            """;
    for (int count = 0; count < 2; count++) {
      assertThat(Traces.run(TestEngines.named(id), script)).startsWith("spare0=[[0,null]] ");
    }
  }

  @Test
  void aSetUpThatDrawsAtRandomDrawsAgain() {
    String script =
        SPARE_TABLES
            + "CREATE TABLE token (id int, v uuid DEFAULT gen_random_uuid());\n"
            + "-- begin dump: postgres\nINSERT INTO spare0 VALUES (1);\n-- end dump\n"
            + "INSERT INTO token (id) VALUES (1);\nA: SELECT count(*) FROM token;";
    String first = Traces.run(TestEngines.postgres(), script);
    assertThat(Traces.run(TestEngines.postgres(), script))
        .startsWith("1=[[1]]")
        .isNotEqualTo(first);
  }

  @Test
  void aForeignKeyHoldsAlthoughItsTableWasCreatedBeforeItsParent() {
    String script =
        """
        SET foreign_key_checks = 0;
        CREATE TABLE a (id int PRIMARY KEY, p int, FOREIGN KEY (p) REFERENCES p (id));
        CREATE TABLE p (id int PRIMARY KEY) COMMENT 'it''s';
        INSERT INTO p VALUES (1);
        INSERT INTO a VALUES (1, 1);
        A: DELETE FROM p;
        """;
    assertThat(Traces.run(TestEngines.mysql(), script))
        .isEqualTo("1=foreign-key-violation a=[[1,1]] p=[[1]]");
  }
}
