package dev.isodiff.provision.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import dev.isodiff.testing.CliProcess;
import dev.isodiff.testing.DockerEngine;
import dev.isodiff.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The container path, on a real Docker engine. */
class ContainerTest {
  private static final String BLOCKED_UPDATE =
      """
      CREATE TABLE t (id int PRIMARY KEY, n int);
      INSERT INTO t VALUES (1, 0);
      A: BEGIN;
      A: UPDATE t SET n = n + 1 WHERE id = 1;
      B: UPDATE t SET n = n + 1 WHERE id = 1;
      -- expect: waits, count 1
      A: COMMIT;
      """;

  private static DockerEngine docker;

  @TempDir Path folder;
  private Path temporary;

  @BeforeAll
  static void startDocker() throws Exception {
    docker = DockerEngine.start();
  }

  @AfterAll
  static void stopDocker() throws IOException {
    if (docker != null) {
      docker.close();
    }
  }

  @BeforeEach
  void writeScenarios() throws IOException {
    Files.writeString(folder.resolve("blocked.sql"), BLOCKED_UPDATE);
    Files.writeString(folder.resolve("stuck.sql"), "A: SELECT pg_sleep(55);\n");
    temporary = Files.createDirectory(folder.resolve("tmp"));
  }

  @Test
  void bothProductsRunInContainersThatAreGoneAfterwards() throws Exception {
    List<String> before = containers("{{.ID}}");

    Cli.Output output = isodiff().run("run", "blocked.sql", "-e", "postgres,mysql:8.0");

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(results().engines()).containsExactly("postgres container", "mysql:8.0 container");
    assertThat(results().root().at("/runs").findValuesAsText("waited"))
        .filteredOn("true"::equals)
        .hasSize(2);
    assertThat(containers("{{.ID}}")).isEqualTo(before);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void theContainerOfAKilledRunGoesAtTheNextStartAndALiveOneStaysUntilItsSignal() throws Exception {
    List<String> before = containers("{{.ID}}");
    try (CliProcess alive = isodiff().start("run", "stuck.sql", "-e", "postgres:18");
        CliProcess killed = isodiff().start("run", "stuck.sql", "-e", "postgres:18")) {
      killed.await(
          "two containers",
          () ->
              containers("{{.State}}").stream().filter("running"::equals).count()
                  == before.size() + 2);
      assertThat(containers("{{.Ports}}")).allMatch(ports -> ports.startsWith("127.0.0.1:"));
      killed.handle().destroyForcibly();
      killed.finish();
      assertThat(containers("{{.ID}}")).hasSize(before.size() + 2);

      Cli.Output next = isodiff().run("run", "blocked.sql", "-e", "postgres", "--servers=embedded");

      assertThat(next.status()).as(next.err()).isZero();
      assertThat(containers("{{.ID}}")).hasSize(before.size() + 1);
      alive.handle().destroy();
      assertThat(alive.finish().status()).isEqualTo(143);
    }
    assertThat(containers("{{.ID}}")).isEqualTo(before);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void autoGivesUpOnASilentRegistryButLetsASlowDownloadFinish() throws Exception {
    List<String> command = new ArrayList<>(docker.wrapper());
    command.addAll(CliProcess.java(SlowRegistry.class));
    Process registry = new ProcessBuilder(command).start();
    String mirror = "127.0.0.1:" + registry.inputReader(UTF_8).readLine() + "/";
    Cli.Output output;
    try {
      output = throughMirror(mirror).run("run", "blocked.sql", "-e", "postgres,mysql");
    } finally {
      registry.destroyForcibly().waitFor();
    }

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.err())
        .contains("Docker cannot pull mysql:8.4: the registry was silent")
        .contains("Pulling postgres:18", "the container of postgres:18 did not start");
    assertThat(results().engines()).containsExactly("postgres embedded", "mysql embedded");
    assertThat(docker.docker("rmi", mirror + "postgres:18")).isNotEmpty();
    assertThat(temporary).isEmptyDirectory();

    Cli.Output named = throughMirror(mirror).run("run", "blocked.sql", "-e", "postgres:17");
    assertThat(named.status()).isEqualTo(3);
    assertThat(named.err()).contains("Docker cannot pull postgres:17", "refused");

    Cli.Output embedded = throughMirror(mirror).run("run", "blocked.sql", "-e", "postgres:16");
    assertThat(embedded.err())
        .contains("Docker cannot pull postgres:16", "runs as embedded PostgreSQL 16.8");
    assertThat(results().engines()).containsExactly("postgres:16 embedded");
  }

  /** As with Colima, the override is an address other than the one that the ports are on. */
  @Test
  void aPortThatLagsItsLogIsAwaitedAndAHostOverrideAccepted() throws Exception {
    String ready = "echo listening on IPv4; echo database system is ready to accept connections; ";
    String bridge =
        docker
            .docker("network", "inspect", "bridge", "--format={{(index .IPAM.Config 0).Subnet}}")
            .get(0)
            .replaceFirst("0/\\d+$", "1");
    assertThat(bridge).endsWith(".1").doesNotStartWith("127.");

    Cli.Output output =
        runOnVariant(
            "postgres:18",
            ready + ready + "sleep 2",
            List.of("env", "TESTCONTAINERS_HOST_OVERRIDE=" + bridge));

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(results().engines()).containsExactly("postgres:variant container");
  }

  @ParameterizedTest
  @CsvSource({"postgres:18, true", "mysql:8.0, sleep 1"})
  void aContainerThatDiesAtItsStartIsReportedWithItsLog(String image, String delay)
      throws Exception {
    List<String> before = containers("{{.ID}}");

    Cli.Output output = runOnVariant(image, delay + "; echo no space left; exit 7", List.of());

    assertThat(output.status()).isEqualTo(3);
    assertThat(output.err()).contains("it stopped with exit status 7", "no space left");
    assertThat(containers("{{.ID}}")).isEqualTo(before);
  }

  /** Runs a scenario on a copy of the image that first runs those shell commands. */
  private Cli.Output runOnVariant(String image, String commands, List<String> wrapper)
      throws Exception {
    String variant = image.replaceFirst(":.*", ":variant");
    String container = image.replaceFirst(":.*", "-variant");
    docker.docker("create", "--name=" + container, image);
    String entrypoint =
        docker.docker("inspect", "--format={{json .Config.Entrypoint}}", container).get(0);
    String first = "[\"bash\", \"-c\", \"" + commands + "; exec $0 $@\", ";
    docker.docker(
        "commit", "--change=ENTRYPOINT " + first + entrypoint.substring(1), container, variant);
    docker.docker("rm", "--volumes", container);
    try {
      return isodiff().under(wrapper).run("run", "blocked.sql", "-e", variant);
    } finally {
      docker.docker("rmi", variant);
    }
  }

  private CliProcess.Builder isodiff() {
    return CliProcess.in(folder).with("TMPDIR", temporary).under(docker.wrapper());
  }

  private CliProcess.Builder throughMirror(String mirror) {
    return isodiff().with("TESTCONTAINERS_HUB_IMAGE_NAME_PREFIX", mirror);
  }

  private static List<String> containers(String format) throws Exception {
    return docker.docker("ps", "--all", "--filter=label=dev.isodiff.server", "--format=" + format);
  }

  private Results results() throws IOException {
    return Results.in(folder.resolve("reports/latest"));
  }
}
