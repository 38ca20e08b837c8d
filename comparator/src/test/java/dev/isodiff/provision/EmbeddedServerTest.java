package dev.isodiff.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Server;
import dev.isodiff.testing.Prerequisites;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedServerTest {
  @ParameterizedTest
  @CsvSource({"postgres, 18.7", "postgres:16, 16.8", "postgres:14, 14.17"})
  void postgresListensOnLoopbackAloneAndIsTheSameOnEveryMachine(String engine, String version)
      throws SQLException {
    TestServer server = TestServers.embedded(engine);
    assertThat(server.column("SHOW server_version")).containsExactly(version);
    assertThat(server.column("SHOW listen_addresses")).containsExactly("127.0.0.1");
    assertThat(server.column("SHOW unix_socket_directories")).containsExactly("");
    assertThat(server.column("SHOW autovacuum")).containsExactly("on");
    assertThat(server.column("SHOW autovacuum_naptime")).containsExactly("1d");
    assertThat(server.column("SELECT DISTINCT datcollate FROM pg_database")).containsExactly("C");
    assertThat(server.column("SHOW server_encoding")).containsExactly("UTF8");
  }

  @Test
  void postgresAllowsPreparedTransactions() throws SQLException {
    TestServer server = TestServers.postgres();
    server.execute("BEGIN", "PREPARE TRANSACTION 'allowed'");
    List<String> prepared = server.column("SELECT gid FROM pg_prepared_xacts");
    server.execute("ROLLBACK PREPARED 'allowed'");
    assertThat(prepared).contains("allowed");
  }

  @Test
  void mysqlListensOnLoopbackAloneAndIsTheSameOnEveryMachine() throws SQLException {
    TestServer server = TestServers.mysql();
    assertThat(server.column("SELECT @@bind_address")).containsExactly("127.0.0.1");
    assertThat(server.column("SELECT @@time_zone")).containsExactly("+00:00");
    assertThat(
            server.column(
                "SELECT plugin_status FROM information_schema.plugins WHERE plugin_name = 'mysqlx'"))
        .containsExactly("DISABLED");
  }

  @Test
  void mariadbListensOnLoopbackAloneAndIsTheSameOnEveryMachine() throws SQLException {
    TestServer server = TestServers.embedded("mariadb");
    assertThat(
            server.column(
                "SELECT concat_ws(' ', @@version, @@bind_address, @@time_zone, @@character_set_server)"))
        .containsExactly("11.4.5-MariaDB 127.0.0.1 +00:00 utf8mb4");
    assertThat(server.column("SELECT user FROM mysql.user WHERE authentication_string = ''"))
        .as("accounts without a password, other than the locked owner of the system views")
        .containsExactly("mariadb.sys");
  }

  @Test
  void rootRunsPostgresAsNobodyWhereThereAreNoNamespaces(@TempDir Path programs) throws Exception {
    Prerequisites.require(Prerequisites.isRoot(), "the tests do not run as root");
    TestServers.postgres();
    for (String name : List.of("setpriv", "sleep")) {
      Files.createSymbolicLink(programs.resolve(name), Prerequisites.program(name));
    }
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("PATH", programs.toString());
    Provisioner provisioner =
        new Provisioner(ServerMode.EMBEDDED, new Host(environment, message -> {}));

    Path data;
    try (Server server =
        provisioner.start(EngineSpec.parseAll(List.of("postgres")).get(0)).orElseThrow()) {
      data = Path.of(new TestServer(server.endpoint()).column("SHOW data_directory").get(0));
      assertThat(Files.getAttribute(data, "unix:uid")).isEqualTo(65534);
    }
    assertThat(data.getParent().getParent()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "postgres:16", "postgres:14", "mysql", "mariadb"})
  void nobodyGetsInWithoutThePassword(String engine) {
    TestServer server = TestServers.embedded(engine);
    String user = server.endpoint().user().orElseThrow();
    for (String guess : List.of("", "wrong")) {
      assertThatThrownBy(() -> DriverManager.getConnection(server.url(user, guess)).close())
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("password");
    }
  }
}
