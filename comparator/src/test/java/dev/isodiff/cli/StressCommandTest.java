package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Browser;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.CliProcess;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressCommandTest {
  private static final String VISITS =
      """
      -- title: <b>Visits</b>
      -- invariant: SELECT count(DISTINCT page) <= 10 AND min(page) >= 1 FROM visit
      CREATE TABLE visit (page int);
      A: \\set page random(1, 10)
      A: INSERT INTO visit VALUES (:page);
      """;

  @TempDir Path folder;

  @Test
  void measuresACurveOnTheUsersServersAndLeavesNothingThere() throws Exception {
    List<String> before = TestServers.postgres().scratchSpace();

    Cli.Output output =
        stress(
            VISITS,
            "-e",
            "reference",
            "-e",
            TestServers.postgres().option("pg"),
            "-e",
            TestServers.mysql().option("my"),
            "--clients",
            "2,1,1000",
            "-l",
            "default,read-committed");

    assertThat(output.err())
        .contains("The reference engine is left out")
        .contains(
            "pg is your own server, and is about to get up to 1,000 clients at full speed, for 0.4 s in all")
        .contains("Measured my, repeatable read, 2 clients")
        .containsOnlyOnce("not measured on pg with --clients 1000: the server has room for only")
        .containsOnlyOnce("not measured on my with --clients 1000: the server has room for only");
    assertThat(output.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(output.out().replaceAll("\\s+", " "))
        .contains("On MySQL with 2 clients", "did not flush at commit");
    assertThat(json().path("results"))
        .allSatisfy(
            result -> {
              long committed = result.path("committed").asLong();
              assertThat(committed).isPositive().isEqualTo(result.at("/table_rows/visit").asLong());
              assertThat(result.path("per_second").asDouble() * result.path("seconds").asDouble())
                  .isCloseTo((double) committed, Offset.offset(0.5));
              assertThat(
                      Stream.of("p50", "p95", "p99")
                          .map(it -> result.path("latency_ms").path(it).asDouble())
                          .toList())
                  .isSorted()
                  .doesNotContain(0.0);
              assertThat(result.path("failed").toString()).isEqualTo("{}");
              assertThat(result.path("invariant_holds").asBoolean()).isTrue();
            })
        .map(
            it ->
                it.path("engine").asText()
                    + " "
                    + it.path("level").asText()
                    + " "
                    + it.path("clients"))
        .containsExactly(
            "pg default 1",
            "pg default 2",
            "pg read-committed 1",
            "pg read-committed 2",
            "my default 1",
            "my default 2",
            "my read-committed 1",
            "my read-committed 2");
    assertThat(TestServers.postgres().scratchSpace()).isSubsetOf(before);

    Browser browser = Browser.fresh().open(folder.resolve("out/index.html"));
    assertThat(browser.texts("h1")).containsExactly("<b>Visits</b>");
    assertThat(browser.visible(".plot")).hasSize(6);
    assertThat(browser.texts(".measurements tbody tr")).hasSize(6);
    assertThat(browser.width(360).overflows()).isFalse();
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void durableServersSayThatTheyFlush() throws IOException {
    Cli.Output output = stress(VISITS, "--durable", "--servers", "embedded");

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(json().findValuesAsText("durable")).containsExactly("true", "true");
    assertThat(Files.readString(folder.resolve("out/index.html")))
        .contains("PostgreSQL and MySQL flushed at each commit", "shared this machine");
  }

  @Test
  void stopsOnASignalWithAReportOfWhatWasMeasured() throws Exception {
    TestServer server = TestServers.postgres();
    List<String> before = server.scratchSpace();
    Files.writeString(
        folder.resolve("load.sql"), VISITS + "A: SELECT pg_sleep(3600) AS stuck_load;\n");

    try (CliProcess process =
        CliProcess.in(folder)
            .start(
                "stress",
                "load.sql",
                "-e",
                server.option("pg"),
                "-c",
                "3",
                "-s",
                "3600",
                "--warm-up",
                "0",
                "-o",
                "out")) {
      process.await(
          "every client sleeps",
          () ->
              server
                      .column(
                          "SELECT pid FROM pg_stat_activity WHERE query LIKE 'SELECT pg_sleep%stuck_load'")
                      .size()
                  == 3);
      process.handle().destroy();
      assertThat(process.finish().out()).contains("cut short");
    }

    JsonNode result = json().path("results").path(0);
    assertThat(List.of("complete", "committed", "unfinished", "invariant_holds"))
        .map(field -> result.path(field).asText())
        .containsExactly("false", "3", "3", "true");
    assertThat(json().path("gaps").findValuesAsText("kind")).containsExactly("interrupted");
    assertThat(server.scratchSpace()).isSubsetOf(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A: SELECT 1;                     | --clients=0       | from 1 to 1000, not 0
          A: SELECT 1;                     | --seconds=NaN     | from 0.1 to 3600
          A: SELECT 1;                     | --warm-up=-1      | from 0 to 3600
          A: \\set k 1; B: SELECT :A.k;    | --clients=1       | :1: stress cannot hand :A.k
          A: BEGIN; COMMIT AND CHAIN;      | --clients=1       | write a plain COMMIT
          A[mysql]: SELECT 1;              | --clients=1       | no step has SQL for postgres
          SELECT 1 / 0; A: SELECT 1;       | --clients=1       | :1: the set-up failed on pg
          """)
  void refusesWhatItCannotMeasure(String script, String option, String message) throws IOException {
    Cli.Output output = stress(script, "-e", TestServers.postgres().option("pg"), option);

    assertThat(output.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(output.err()).contains(message);
    assertThat(folder.resolve("out/stress.json")).doesNotExist();
  }

  @Test
  void needsAServer() throws IOException {
    Cli.Output output = stress(VISITS, "-e", "reference");

    assertThat(output.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(output.err()).contains("has no real clock");
  }

  private Cli.Output stress(String script, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("load.sql"), script);
    Stream<String> common =
        Stream.of(
            "stress", file.toString(), "--seconds=0.1", "-o", folder.resolve("out").toString());
    return Cli.run(Stream.concat(common, Stream.of(options)).toArray(String[]::new));
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out/stress.json").toFile());
  }
}
