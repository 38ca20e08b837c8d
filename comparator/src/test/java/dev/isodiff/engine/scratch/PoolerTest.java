package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.PollBackoff;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.Prerequisites;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real PgBouncer in front of the test server. */
class PoolerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "session | search_path,options,extra_float_digits",
        "transaction | search_path,options,extra_float_digits",
        "transaction | extra_float_digits"
      })
  void isRefusedByNameBeforeAnythingRuns(String mode, String ignored) throws Exception {
    TestServer server = TestServers.postgres();
    int port = freePort();
    Process pgbouncer = start(server, port, mode, ignored);
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=anyone&password=any";
    Path script =
        Files.writeString(folder.resolve("s.sql"), "DROP TABLE IF EXISTS orders;\nA: SELECT 1;");
    server.execute("CREATE TABLE public.orders AS SELECT 'kept' AS v");
    try {
      String settings = awaitSettings(url);

      Cli.Output output =
          Cli.run(
              "run",
              script.toString(),
              "-e",
              "pooled=" + url,
              "-o",
              folder.resolve("out").toString());

      assertThat(output.status()).isEqualTo(3);
      assertThat(output.err())
          .contains("connection pooler", "PgBouncer", "the server's own host and port");
      assertThat(server.column("SELECT v FROM public.orders")).containsExactly("kept");
      assertThat(awaitSettings(url)).as("what the pool's one backend has set").isEqualTo(settings);
    } finally {
      pgbouncer.destroyForcibly().waitFor();
      server.execute("DROP TABLE IF EXISTS public.orders");
    }
  }

  private Process start(TestServer server, int port, String mode, String ignored)
      throws IOException {
    String program = Prerequisites.program("pgbouncer").toString();
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            * = host=127.0.0.1 port=%d user=%s password=%s
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            default_pool_size = 1
            pool_mode = %s
            ignore_startup_parameters = %s
            """
                .formatted(
                    URI.create(server.endpoint().url().substring("jdbc:".length())).getPort(),
                    server.endpoint().user().orElseThrow(),
                    server.endpoint().password().orElseThrow(),
                    port,
                    mode,
                    ignored));
    // It refuses to run as root.
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    List<String> command =
        Prerequisites.isRoot()
            ? List.of(program, "--user=nobody", settings.toString())
            : List.of(program, settings.toString());
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("pgbouncer.log").toFile())
        .start();
  }

  private static String awaitSettings(String url) throws SQLException {
    for (PollBackoff backoff = new PollBackoff(); ; PollBackoff.sleep(backoff.nextPause())) {
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement();
          ResultSet row =
              statement.executeQuery(
                  "SELECT concat(pg_backend_pid(), ' ', string_agg(name || '=' || setting, ',' ORDER BY name))"
                      + " FROM pg_settings WHERE source = 'session'")) {
        row.next();
        return row.getString(1);
      } catch (SQLException e) {
        if (backoff.isExhausted()) {
          throw e;
        }
      }
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
