package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.ServerEngines;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerCaveatsTest {
  private static final String UNCHANGED_ROW =
      """
      CREATE TABLE t (id int PRIMARY KEY, v int);
      INSERT INTO t VALUES (1, 1);
      A: START TRANSACTION WITH CONSISTENT SNAPSHOT;
      B: UPDATE t SET v = 2;
      A: UPDATE t SET v = 2;
      A: SELECT v FROM t;
      """;

  @ParameterizedTest
  @CsvSource({
    "binlog_format=ROW, false",
    "binlog_format=MIXED, true",
    "binlog_format=STATEMENT, true",
    "binlog_row_image=NOBLOB, false",
    "binlog_row_image=MINIMAL, true"
  })
  void warnsOfTheBinaryLogExactlyWhereItChangesWhatIsSeen(String setting, boolean seesNewest) {
    try (Engine engine = connect(TestServers.mysql(), "&sessionVariables=" + setting)) {
      assertThat(engine.warnings().stream().anyMatch(it -> it.contains("newest version visible")))
          .isEqualTo(seesNewest);
      assertThat(Traces.run(engine, UNCHANGED_ROW)).startsWith(seesNewest ? "4=[[2]]" : "4=[[1]]");
    }
  }

  @Test
  void tellsOfMariadbsSettingsByItsOwnDefaults() {
    try (Engine plain = connect(TestServers.mariadb(), "");
        Engine changed =
            connect(TestServers.mariadb(), "&sessionVariables=innodb_lock_wait_timeout=3")) {
      assertThat(plain.warnings()).isEmpty();
      assertThat(changed.warnings())
          .containsExactly(
              "The server has innodb_lock_wait_timeout = '3', so a long wait ends in an error.");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "CREATEDB   | The URL's database has enable_seqscan = 'off', which does not hold",
        "NOCREATEDB | The server has enable_seqscan = 'off', so plans may differ"
      })
  void tellsWhichOfPostgresSettingsHoldInTheRuns(String right, String ofTheDatabase)
      throws SQLException {
    TestServer server = TestServers.postgres();
    server.execute(
        "CREATE ROLE tuned LOGIN PASSWORD 'secret' " + right,
        "ALTER ROLE tuned SET lock_timeout = '2s'",
        "CREATE DATABASE tuned OWNER tuned",
        "ALTER DATABASE tuned SET enable_seqscan = off");
    String url = server.url("tuned", "secret").replace("/postgres?", "/tuned?");
    try (Engine engine = TestEngines.connect("tuned", Endpoint.parse(url))) {
      assertThat(engine.warnings())
          .hasSize(2)
          .contains("The server has lock_timeout = '2s', so a long wait ends in an error.")
          .anyMatch(warning -> warning.startsWith(ofTheDatabase));
    } finally {
      server.execute("DROP DATABASE tuned WITH (FORCE)", "DROP ROLE tuned");
    }
  }

  @Test
  void saysHowTheEmbeddedMysqlShowsItsAge() {
    assertThat(warningsAsEmbedded(TestServers.mysql()))
        .singleElement()
        .asString()
        .contains("8.0.15", "ignores CHECK", "deadlocks");
    assertThat(warningsAsEmbedded(TestServers.postgres())).isEmpty();
  }

  private static List<String> warningsAsEmbedded(TestServer server) {
    Endpoint endpoint = server.endpoint();
    try (Engine engine =
        ServerEngines.connect(
            "ours", EngineInfo.Source.EMBEDDED, endpoint.url(), endpoint.credentials())) {
      return engine.warnings();
    }
  }

  private static Engine connect(TestServer server, String parameters) {
    return TestEngines.connect("theirs", Endpoint.parse(server.url() + parameters));
  }
}
