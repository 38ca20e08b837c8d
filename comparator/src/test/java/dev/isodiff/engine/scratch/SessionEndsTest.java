package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.api.Isodiff;
import dev.isodiff.api.ScenarioRun;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Notice;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions that end before their run does, and transactions that outlive their sessions. */
class SessionEndsTest {
  private static final String LEFT_PREPARED =
      """
      CREATE TABLE t (id int PRIMARY KEY);
      A[postgres]: BEGIN;
      A[mysql]: XA START '%1$s';
      A: INSERT INTO t VALUES (1);
      A[mysql]: XA END '%1$s';

      A[postgres]: PREPARE TRANSACTION '%1$s';
      A[mysql]: XA PREPARE '%1$s';
      """;

  static List<Arguments> cases() throws IOException {
    return Cases.in(SessionEndsTest.class, "sessions.txt");
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void givesTheSameResultRunAfterRun(Script script, String id, Level level, String expected) {
    for (int run = 0; run < 2; run++) {
      String told = Traces.tell(Runner.run(TestEngines.named(id), script, level));
      boolean readsItsId = expected.startsWith("1=[[N]]");
      assertThat(readsItsId ? told.replaceFirst("\\[\\d+]", "[N]") : told).isEqualTo(expected);
    }
  }

  @Test
  void aStepOnASessionThatTimedOutFailsAsInTheMysqlClient() {
    Script script =
        ScenarioReader.read(
                "test", "A: SET wait_timeout = 1;\nA: BEGIN;\nB: DO SLEEP(1.8);\nA: SELECT 1;")
            .script();

    StepTrace step =
        ((Trace.Ran) Runner.run(TestEngines.mysql(), script, Level.DEFAULT)).steps().get(3);

    assertThat(step.failure().orElseThrow().code()).hasValue(2013);
    assertThat(step.notices())
        .map(Notice::message)
        .containsExactly("The server closed this session, and rolled back its transaction.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql", "mariadb"})
  void onlyTheRunsOwnPreparedTransactionsAreRolledBack(String id) throws SQLException {
    TestServer server = TestServers.named(id);
    boolean postgres = id.equals("postgres");
    String table = postgres ? "public.ledger" : "bank.ledger";
    server.execute("CREATE SCHEMA bank", "CREATE TABLE " + table + " (v int)");
    String insert = "INSERT INTO " + table + " VALUES (1)";
    if (postgres) {
      server.execute("BEGIN", insert, "PREPARE TRANSACTION 'theirs'");
    } else {
      server.execute("XA START 'theirs'", insert, "XA END 'theirs'", "XA PREPARE 'theirs'");
    }
    List<String> before = server.scratchSpace();

    try {
      for (int run = 0; run < 2; run++) {
        ScenarioRun left = Isodiff.on(server.url()).runText(LEFT_PREPARED.formatted("ours"));
        assertThat(left.step(4).errorKind()).isEmpty();
        assertThat(left.finalRows("t")).isEmpty();
      }
      try (Engine engine = TestEngines.connect(id, server.endpoint())) {
        assertThat(Traces.run(engine, LEFT_PREPARED.formatted("theirs"))).endsWith("=unsupported");
      }
      assertThat(server.scratchSpace()).isEqualTo(before);
      assertThat(server.column(postgres ? "SELECT gid FROM pg_prepared_xacts" : "XA RECOVER"))
          .hasSize(1);
    } finally {
      server.execute(
          postgres ? "ROLLBACK PREPARED 'theirs'" : "XA ROLLBACK 'theirs'",
          "DROP TABLE " + table,
          "DROP SCHEMA bank");
    }
  }

  @Test
  void whatAKilledProcessLeftPreparedOnPostgresIsClearedAtTheNextStart() throws SQLException {
    TestServer server = TestServers.postgres();
    String dead = "isodiff_0123456789abcdef_7";
    server.execute("CREATE SCHEMA " + dead);
    server.execute("BEGIN", "CREATE TABLE " + dead + ".t (v int)", "PREPARE TRANSACTION 'left'");

    TestEngines.connect("postgres", server.endpoint()).close();

    assertThat(server.scratchSpace()).doesNotContain(dead);
    assertThat(server.column("SELECT gid FROM pg_prepared_xacts")).isEmpty();
  }
}
