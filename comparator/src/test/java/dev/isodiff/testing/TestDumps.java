package dev.isodiff.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Dumps that the real programs make of a database {@code shop}, whose schemas are in the resource
 * folder {@code dumps}. Each has enums, triggers, views, routines, foreign keys and rows, and names
 * roles or accounts that the other test servers lack.
 */
public final class TestDumps {
  private static final String DATABASE = "dumped_shop";
  private static final Set<TestServer> FILLED = new HashSet<>();

  private TestDumps() {}

  /** Writes pg_dump's output with those options. It dumps version 14, as any pg_dump since can. */
  public static Path postgres(Path file, String... options) {
    TestServer server = TestServers.embedded("postgres:14");
    List<String> login =
        List.of("--host=127.0.0.1", "--port=" + port(server), "--username=" + user(server));
    List<String> psql = List.of("--quiet", "--no-psqlrc", "--set=ON_ERROR_STOP=1");
    fillOnce(
        server,
        "CREATE ROLE shop_owner; CREATE ROLE shop_reader; CREATE DATABASE %1$s;\n\\connect %1$s\n",
        "shop-postgres.sql",
        command("psql", login, psql, "postgres"));
    return dump(server, command("pg_dump", login, List.of(options), DATABASE), file);
  }

  /** Writes mariadb-dump's output for the test server of MariaDB. */
  public static Path mariadb(Path file, String... options) {
    return fromMysqlProtocol(TestServers.mariadb(), file, options);
  }

  /** Writes the output of the machine's mysqldump, which may be MariaDB's, for MySQL. */
  public static Path mysql(Path file, String... options) {
    return fromMysqlProtocol(TestServers.mysql(), file, options);
  }

  private static Path fromMysqlProtocol(TestServer server, Path file, String... options) {
    List<String> login =
        List.of(
            "--no-defaults",
            "--host=127.0.0.1",
            "--port=" + port(server),
            "--user=" + user(server),
            "--default-character-set=utf8mb4");
    fillOnce(
        server,
        "CREATE DATABASE %1$s CHARACTER SET utf8mb4; USE %1$s;\n",
        "shop-mysql.sql",
        command("mariadb", login, List.of(), "mysql"));
    List<String> all = Stream.concat(Stream.of("--routines"), Stream.of(options)).toList();
    String program = server.equals(TestServers.mariadb()) ? "mariadb-dump" : "mysqldump";
    // The definer exists only while the dump is made.
    List<String> client = command("mariadb", login, List.of(), "mysql");
    String owner = "shop_owner@localhost";
    runQuietly(
        server, client, "CREATE USER %1$s; GRANT ALL ON %2$s.* TO %1$s".formatted(owner, DATABASE));
    try {
      return dump(server, command(program, login, all, DATABASE), file);
    } finally {
      runQuietly(server, client, "DROP USER " + owner);
    }
  }

  private static synchronized void fillOnce(
      TestServer server, String creation, String schema, List<String> client) {
    if (FILLED.add(server)) {
      try (InputStream input = TestDumps.class.getResourceAsStream("/dumps/" + schema)) {
        String sql = new String(requireNonNull(input).readAllBytes(), UTF_8);
        runQuietly(server, client, creation.formatted(DATABASE) + sql);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static List<String> command(
      String program, List<String> login, List<String> options, String database) {
    return Stream.of(
            List.of(Prerequisites.program(program).toString()), login, options, List.of(database))
        .flatMap(List::stream)
        .toList();
  }

  private static Path dump(TestServer server, List<String> command, Path file) {
    run(server, command, "", ProcessBuilder.Redirect.to(file.toFile()));
    return file;
  }

  private static void runQuietly(TestServer server, List<String> client, String sql) {
    run(server, client, sql, ProcessBuilder.Redirect.DISCARD);
  }

  private static void run(
      TestServer server, List<String> command, String input, ProcessBuilder.Redirect output) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(output);
    String password = server.endpoint().password().orElseThrow();
    builder.environment().putAll(Map.of("PGPASSWORD", password, "MYSQL_PWD", password));
    try {
      Process process = builder.start();
      try (OutputStream stdin = process.getOutputStream()) {
        stdin.write(input.getBytes(UTF_8));
      }
      String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue()).as("%s: %s", command, errors).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int port(TestServer server) {
    return URI.create(server.endpoint().url().substring("jdbc:".length())).getPort();
  }

  private static String user(TestServer server) {
    return server.endpoint().user().orElseThrow();
  }
}
