package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each command makes of a script with {@code -- on-error: retry}. */
class RetryReportsTest {
  /** The engines retry the same statement, and differ only in what it gives the second time. */
  private static final String DIFFERS_IN_RETRY =
      """
      -- on-error: retry
      CREATE TABLE t (v int);
      INSERT INTO t VALUES (6);
      A: BEGIN;
      A: UPDATE t SET v = 7;
      B: SELECT v / 2 FROM t FOR UPDATE NOWAIT;
      A: COMMIT;
      """;

  @TempDir Path folder;

  @Test
  void theReadmesExampleIsSafeAtSerializableOnMysqlOnlyWithItsRetry() throws IOException {
    String script = readmeScript();

    write("explore", script, "-e", mysql(), "-l", "ser");
    JsonNode retried = json("explore.json").at("/results/0");
    write(
        "explore",
        script.replace("on-error: retry", "on-error: continue"),
        "-e",
        mysql(),
        "-l",
        "ser");
    JsonNode plain = json("explore.json").at("/results/0");

    assertThat(retried.get("safe").asBoolean()).isTrue();
    assertThat(plain.get("safe").asBoolean()).isFalse();
    assertThat(retried.findValues("count").stream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(retried.get("interleavings").asInt());
    assertThat(retried.findValuesAsText("retries")).containsOnly("0", "1");
    assertThat(retried.findValues("wallet"))
        .map(JsonNode::toString)
        .containsOnly("[[\"1\",\"20\"]]");
  }

  @Test
  void exploreKeepsApartOrdersThatDifferOnlyInARetry() throws IOException {
    String script =
        """
        -- on-error: retry
        CREATE TABLE t (v int);
        INSERT INTO t VALUES (0);
        A: BEGIN;
        A: LOCK TABLE t;
        A: COMMIT;
        B: BEGIN;
        B: LOCK TABLE t NOWAIT;
        B: UPDATE t SET v = v + 1 RETURNING v;
        B: COMMIT;
        C: BEGIN;
        C: LOCK TABLE t NOWAIT;
        C: UPDATE t SET v = v + 1 RETURNING v;
        C: COMMIT;
        """;

    write("explore", script, "-e", "reference");

    assertThat(json("explore.json").findValuesAsText("retries")).filteredOn("2"::equals).hasSize(2);
  }

  @Test
  void everyFormatShowsTheRetryOfTheOneEngineThatMadeIt() throws IOException {
    String out =
        write("run", readmeScript(), "-e", postgres(), "-e", mysql(), "--format", "markdown");

    String told = "On PostgreSQL, B's transaction is retried after the error at step 6.";
    assertThat(out).contains(told, "B retry retried not retried", "11 B BEGIN (step 2 again) ok");
    assertThat(folder.resolve("out/report.md")).content().contains("step 10 again", "not retried");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains(
            "B retries its transaction", "id=\"repeatable-read-retry-6\"", "is retried after");
    JsonNode results = json("results.json");
    JsonNode run = results.at("/runs/0");
    assertThat(run.get("steps")).hasSize(10);
    assertThat(run.at("/steps/5/rollback_sent").asBoolean()).isTrue();
    assertThat(run.at("/steps/9/outcome").asText()).isEqualTo("skipped");
    JsonNode retry = run.at("/retries/0");
    assertThat(retry.get("failed_step").asInt()).isEqualTo(6);
    assertThat(retry.get("end").asText()).isEqualTo("completed");
    assertThat(retry.findValuesAsText("repeats")).containsExactly("2", "4", "6", "9", "10");
    assertThat(retry.at("/steps/2/sql").asText()).contains("70 - 50");
    assertThat(run.at("/serial_order/1/steps").toString()).isEqualTo("[11,12,13,14,15]");
    assertThat(results.at("/runs/1").has("retries")).isFalse();
    assertThat(results.get("differences").findValuesAsText("table")).containsExactly("wallet");
    assertThat(results.get("differences").findValues("in_retry")).isEmpty();
  }

  @Test
  void enginesThatBothRetriedAreComparedInTheRetry() throws IOException {
    String out = write("run", DIFFERS_IN_RETRY, "-e", postgres(), "-e", mysql());

    assertThat(out)
        .contains("B reads 3 on PostgreSQL but 3.5000 on MySQL (in the retry of step 3)");
    JsonNode differences = json("results.json").get("differences");
    assertThat(differences).hasSize(1);
    assertThat(differences.at("/0/step").asInt()).isEqualTo(3);
    assertThat(differences.at("/0/in_retry").asBoolean()).isTrue();
  }

  @Test
  void explainFollowsTheRetry() throws IOException {
    JsonNode explained =
        new ObjectMapper().readTree(run("explain", readmeScript(), "--json").out());

    assertThat(explained.get("steps")).hasSize(15);
    assertThat(explained.at("/steps/11/repeats").asInt()).isEqualTo(4);
    assertThat(explained.at("/steps/11/visibility")).isNotEmpty();
    assertThat(explained.at("/dependencies/transactions")).hasSize(2);
    assertThat(explained.get("serializable").asBoolean()).isTrue();
  }

  @Test
  void explainJudgesAnAbortThatTheScriptWouldHaveAnsweredWithRollback() throws IOException {
    String script =
        Files.readString(Checkout.home().resolve("scenarios/patterns/serializable-retry.sql"));

    for (String end : List.of("B: COMMIT;", "B: ROLLBACK;")) {
      String out = run("explain", script.replace("B: COMMIT;", end), "--json").out();
      assertThat(new ObjectMapper().readTree(out).findValuesAsText("abort")).containsOnly("needed");
    }
  }

  private static String readmeScript() throws IOException {
    String readme = Files.readString(Checkout.home().resolve("README.md"));
    int start = readme.indexOf("```sql\n") + "```sql\n".length();
    return readme.substring(start, readme.indexOf("```", start));
  }

  private static String postgres() {
    return TestServers.postgres().option("pg");
  }

  private static String mysql() {
    return TestServers.mysql().option("my");
  }

  /** Runs a command that writes a report, and returns what it printed, on one line. */
  private String write(String command, String script, String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("-o", folder.resolve("out").toString()));
    return run(command, script, all.toArray(String[]::new)).out().replaceAll("\\s+", " ");
  }

  private Cli.Output run(String command, String script, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("script.sql"), script);
    List<String> arguments = new ArrayList<>(List.of(command, file.toString()));
    arguments.addAll(List.of(options));
    Cli.Output output = Cli.run(arguments.toArray(String[]::new));
    assertThat(output.status()).as(output.out() + output.err()).isZero();
    return output;
  }

  private JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out").resolve(name).toFile());
  }
}
