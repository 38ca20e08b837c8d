package dev.isodiff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

class EmbeddedServerTest {
  @Test
  void postgresListensOnLoopbackAloneAndIsTheSameOnEveryMachine() throws SQLException {
    TestServer server = TestServers.postgres();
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
    try (Server server = provisioner.start(new EngineSpec.Stock(Product.POSTGRES)).orElseThrow()) {
      data = Path.of(new TestServer(server.endpoint()).column("SHOW data_directory").get(0));
      assertThat(Files.getAttribute(data, "unix:uid")).isEqualTo(65534);
    }
    assertThat(data.getParent().getParent()).doesNotExist();
  }

  @Test
  void nobodyGetsInWithoutThePassword() {
    for (TestServer server :
        List.of(TestServers.postgres(), TestServers.mysql(), TestServers.mariadb())) {
      String user = server.endpoint().user().orElseThrow();
      for (String guess : List.of("", "wrong")) {
        assertThatThrownBy(() -> DriverManager.getConnection(server.url(user, guess)).close())
            .isInstanceOf(SQLException.class)
            .hasMessageContaining("password");
      }
    }
  }
}
