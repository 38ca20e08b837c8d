package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Server;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which mysqld is taken from the PATH. {@code .ci/current-servers} runs a real newer one. */
class InstalledMysqlTest {
  private static final String NEWER = "9.7.4-2 for Linux on x86_64 ((Debian))";

  @TempDir Path folder;
  private final List<String> path = new ArrayList<>();

  @Test
  void onlyANewerMysqlIsTakenAndEveryFolderIsSearched() throws IOException {
    install("10.11.19-MariaDB-0+deb12u1 for debian-linux-gnu on x86_64 (Debian 12)");
    install("8.4.3-3 for Linux on x86_64 (Percona Server (GPL), Release 3)");
    install("5.7.44 for Linux on x86_64 (MySQL Community Server (GPL))");
    install("8.0.4 for Linux on x86_64 (MySQL Community Server (GPL))");
    Path mute = install("");
    Path newer = install(NEWER);
    List<String> notes = new ArrayList<>();

    List<EmbeddedServer> servers =
        new MysqlProvisioning().embeddedServers(new Host(environment(), notes::add));

    assertThat(servers).extracting(EmbeddedServer::version).containsExactly("9.7.4", "8.0.15");
    assertThat(servers.get(0).installedProgram()).contains(newer);
    assertThat(notes).singleElement().asString().startsWith(mute + " is not used");
  }

  @Test
  void oneThatCannotStartIsReportedAndTheDefaultOneRuns() throws IOException {
    Path program = install(NEWER);

    Cli.Output output = run("mysql");

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.err())
        .contains(
            program + " cannot start", "access denied", "mysql runs as embedded MySQL 8.0.15");
  }

  /** The script poses as a newer MySQL, and runs the embedded one as its child. */
  @Test
  void aServerBehindAScriptRunsAndIsStoppedToo() throws Exception {
    String basedir = TestServers.mysql().column("SELECT @@basedir").get(0);
    String libraries = TestServers.host().cacheFolder() + "/%s.so.1-amd64";
    install(
        NEWER,
        "LD_LIBRARY_PATH='%s:%s' '%s/bin/mysqld' \"$@\"; exit $?"
            .formatted(libraries.formatted("libaio"), libraries.formatted("libnuma"), basedir));
    Map<String, String> environment = environment();
    environment.put("ISODIFF_CACHE", folder.resolve("cache").toString());
    Provisioner provisioner =
        new Provisioner(ServerMode.EMBEDDED, new Host(environment, note -> {}));

    ProcessHandle process;
    try (Server started =
        provisioner.start(EngineSpec.parseAll(List.of("mysql:9.7")).get(0)).orElseThrow()) {
      TestServer server = new TestServer(started.endpoint());
      assertThat(server.column("SELECT @@bind_address")).containsExactly("127.0.0.1");
      assertThatThrownBy(() -> DriverManager.getConnection(server.url("root", "")).close())
          .hasMessageContaining("Access denied");
      String pid = Files.readString(Path.of(server.column("SELECT @@pid_file").get(0)));
      process = ProcessHandle.of(Long.parseLong(pid.strip())).orElseThrow();
    }
    // A dead process that nobody has reaped still counts as alive, but it has no command.
    for (int tries = 0; tries < 1200 && process.info().command().isPresent(); tries++) {
      TimeUnit.MILLISECONDS.sleep(25);
    }
    assertThat(process.info().command()).isEmpty();
  }

  @Test
  void ifItsVersionWasNamedNoOtherRunsInstead() throws IOException {
    install(NEWER);

    Cli.Output output = run("mysql:9.7");

    assertThat(output.status()).isEqualTo(3);
    assertThat(output.err()).contains("access denied").doesNotContain("8.0.15");
  }

  @Test
  void doctorNamesItUnlessInstalledServersAreRuledOut() throws IOException {
    install(NEWER);
    String[] doctor = {"doctor", "-e=mysql", "--servers=embedded"};
    Map<String, String> environment = environment();

    assertThat(Cli.withEnvironment(environment, doctor).out())
        .contains("embedded MySQL 9.7.4 from");
    environment.put(Host.NO_INSTALLED_SERVERS, "1");
    assertThat(Cli.withEnvironment(environment, doctor).out())
        .contains("8.0.15")
        .doesNotContain("9.7.4");
  }

  /** Puts a program on the PATH that states that version and can do nothing else. */
  private Path install(String version) throws IOException {
    return install(version, "echo access denied; exit 1");
  }

  private Path install(String version, String commands) throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin" + path.size()));
    path.add(bin.toString());
    Path program =
        Files.writeString(
            bin.resolve("mysqld"),
            """
            #!/bin/sh
            [ "$2" = --version ] && echo "$0  Ver %s" && exit
            %s
            """
                .formatted(version, commands));
    return Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
  }

  /** The machine's own mysqld is left off the PATH, since it could be any version. */
  private Map<String, String> environment() {
    Stream<String> withoutMysqld =
        Arrays.stream(String.valueOf(System.getenv("PATH")).split(":", -1))
            .filter(bin -> !Files.exists(Path.of(bin, "mysqld")));
    Map<String, String> environment = new HashMap<>();
    environment.put("PATH", Stream.concat(path.stream(), withoutMysqld).collect(joining(":")));
    environment.put(Host.NO_INSTALLED_SERVERS, "");
    return environment;
  }

  private Cli.Output run(String engine) throws IOException {
    Path script = Files.writeString(folder.resolve("one.sql"), "A: SELECT 1;\n");
    return Cli.withEnvironment(
        environment(),
        "run",
        script.toString(),
        "-e=" + engine,
        "--servers=embedded",
        "-o=" + folder.resolve("report"));
  }
}
