package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Browser;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreCommandTest {
  private static final String WITHDRAWAL =
      """
      -- title: <b>Two</b> withdrawals
      -- invariant: SELECT v + paid = 100 FROM t
      CREATE TABLE t (id int PRIMARY KEY, v int, paid int);
      INSERT INTO t VALUES (1, 100, 0);
      A: BEGIN;
      A: SELECT v FROM t \\gset
      B: UPDATE t SET v = v - 50, paid = paid + 50;
      A: UPDATE t SET v = :v - 30, paid = paid + 30;
      A: COMMIT;
      """;

  @TempDir Path folder;

  @Test
  void saysWhenOnlyTheMissingRetryBreaksTheInvariant() throws IOException {
    String script = WITHDRAWAL.replace("v + paid = 100", "v = 20");

    assertThat(explore(script, "-e", "reference", "-l", "ser").out().replaceAll("\\s+", " "))
        .contains("even at serializable. In each, the invariant breaks after a failure");
    assertThat(explore(script, "-e", "reference", "-l", "rc").out()).doesNotContain("In each");
  }

  @Test
  void saysWhenTheDivergenceDoesNotComeAgain() throws IOException, SQLException {
    String engines = "reference," + TestServers.mysql().option("my");
    TestServers.mysql().execute("CREATE DATABASE memory", "CREATE TABLE memory.runs (n int)");
    // MySQL differs in the explored run and in its twin, and agrees from then on.
    String script =
        """
        A[postgres]: SELECT 1;
        A[mysql]: SELECT count(*) >= 2 FROM memory.runs;
        A[mysql]: INSERT INTO memory.runs VALUES (1);
        """;

    Cli.Output output = explore(script, "-e", engines);

    TestServers.mysql().execute("DROP DATABASE memory");
    assertThat(output.out())
        .contains("The engines part", "They did not differ when it was run again")
        .doesNotContain("agree");
  }

  @Test
  void saysWhatAMoveChangesAndWritesTheOrderAtWhichTheEnginesPart() throws IOException {
    String engines = TestServers.mysql().option("my") + "," + TestServers.postgres().option("pg");

    Cli.Output output =
        explore(WITHDRAWAL, "-e", engines, "--from", "my", "--to", "pg", "-l", "rr,ser");

    assertThat(output.status()).isZero();
    assertThat(output.out().replaceAll("\\s+", " "))
        .contains(
            "On MySQL, no order goes wrong at serializable. It costs a wait in 2, a deadlock in 1 and a retry in 1 of 5 orders.",
            "From MySQL at repeatable read to PostgreSQL at read committed (the default levels)"
                + " Orders that go wrong: 1 of 5 before the move, and 1 of 5 after it.",
            "From MySQL at repeatable read to PostgreSQL at repeatable read",
            "New after the move: 2 outcomes (none wrong). Gone: 1 outcome (1 wrong).",
            "On PostgreSQL, repeatable read is the weakest level explored that adds no wrong outcome.",
            "The engines part at repeatable read in the order A A A B A");
    JsonNode result =
        new ObjectMapper().readTree(out("explore.json").toFile()).get("results").get(0);
    assertThat(result.get("engine").asText()).isEqualTo("my");
    assertThat(result.get("level").asText()).isEqualTo("repeatable-read");
    assertThat(result.get("interleavings").asInt()).isEqualTo(5);
    assertThat(result.get("complete").asBoolean()).isTrue();
    assertThat(result.get("outcomes").findValuesAsText("count")).containsExactly("1", "2", "2");
    assertThat(result.get("outcomes").get(0).toString())
        .contains(
            "\"serializable\":false,\"invariant_holds\":false,\"example\":[\"A\",\"A\",\"B\",\"A\",\"A\"]");
    assertThat(out("index.html")).content().contains("&lt;b&gt;Two").doesNotContain("<b>Two");
    assertThat(out("parting.html")).content().contains("serialization failure");

    String again = folder.resolve("again").toString();
    assertThat(
            Cli.run(
                    "run",
                    out("parting.sql").toString(),
                    "-e",
                    engines,
                    "--fail-on",
                    "difference",
                    "-o",
                    again)
                .status())
        .isEqualTo(1);
  }

  @Test
  void thePageOpensAnOutcomesExampleAndFitsAPhone() throws IOException {
    explore(
        WITHDRAWAL,
        "--from",
        TestServers.mysql().option("my"),
        "--to",
        "reference",
        "-l",
        "rr,ser");
    Browser browser = Browser.fresh().width(360).open(out("index.html"));
    assertThat(browser.texts(".counts .badge"))
        .containsExactly("✕ goes wrong", "✓ safe", "✓ safe", "✓ safe");
    assertThat(browser.visible(".timeline")).isEmpty();

    browser.find(".outcome summary").click();

    assertThat(browser.visible(".timeline")).hasSize(1);
    assertThat(browser.overflows()).isFalse();
    browser.find("a[href='parting.html']").click();
    assertThat(browser.texts("h1"))
        .containsExactly("<b>Two</b> withdrawals: where the engines part");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void callsNothingSafeAfterASample() throws IOException {
    Cli.Output output =
        explore(WITHDRAWAL, "-e", TestServers.postgres().option("pg"), "-l", "ser", "--max", "2");

    assertThat(output.out().replaceAll("\\s+", " ")).contains("a sample proves nothing safe");
    assertThat(out("explore.json")).content().containsPattern("\"complete\" ?: ?false");
  }

  @Test
  void aSetupThatFailsIsAMistakeInTheFile() throws IOException {
    Cli.Output output =
        explore(
            "SELECT 1;\nDROP TABLE missing;\nA: SELECT 1;",
            "-e",
            TestServers.postgres().option("pg"));

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("script.sql:2: the set-up failed on pg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1  | --from mysql              | --from and --to go together",
        "1  | --from mysql --to mysql   | the same engine",
        "1  | --from oracle --to mysql  | --from: 'oracle' is not an engine",
        "1  | --max 0                   | --max: give a number from 1 up",
        "1  | --time soon               | --time: give a length of time"
      })
  void refusesBadUsageBeforeStartingAnything(int steps, String options, String message)
      throws IOException {
    Cli.Output output =
        explore("A: SELECT 1;\nB: SELECT 1;\n".repeat(steps), options.split(" +", -1));

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains(message);
  }

  @Test
  void failsABuildOnWhatItFindsAndOnWhatItCannotRuleOut() throws IOException {
    Cli.Output found =
        explore(
            WITHDRAWAL,
            "-e",
            "reference",
            "-l",
            "rc,ser",
            "--fail-on",
            "anomaly",
            "--format",
            "junit,markdown");

    assertThat(found.status()).isEqualTo(1);
    assertThat(found.err())
        .contains("at read committed: An anomaly occurs on the reference engine in ")
        .doesNotContain("at serializable");
    assertThat(out("junit.xml"))
        .content()
        .contains("tests=\"2\" failures=\"1\"", "script [reference, read-committed]");
    assertThat(out("report.md"))
        .content()
        .contains("# \\<b\\>Two", "## Failed checks", "| goes wrong |");
    assertThat(explore(WITHDRAWAL, "-e", "reference", "--fail-on", "deadlock").status()).isZero();
    assertThat(explore(WITHDRAWAL, "-e", "reference", "--fail-on", "deadlock", "--max", "2").err())
        .contains(
            "A deadlock could not be ruled out on the reference engine: only a sample was run.");
    assertThat(explore(WITHDRAWAL, "-e", "reference", "--fail-on", "difference").err())
        .contains("could not be compared");
  }

  @Test
  void saysHowManySwitchesAreCoveredWhenTheTimeIsUp() throws IOException {
    Cli.Output output =
        explore(
            "A: SELECT 1;\nB: SELECT 1;\n".repeat(15),
            "-e",
            "reference",
            "--no-reduction",
            "--time",
            "2s",
            "--fail-on",
            "anomaly");

    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out().replaceAll("\\s+", " "))
        .containsPattern(
            "the script is safe at read committed in all orders with up to \\d+ switch");
    assertThat(output.err()).contains("searching 155,117,520 orders", "the search was stopped");
    assertThat(out("explore.json"))
        .content()
        .containsPattern("\"complete\" ?: ?false")
        .contains("\"switches\"");
  }

  @Test
  void exploresManyTransactionsInPairs() throws IOException {
    Cli.Output output =
        explore(
            """
            CREATE TABLE t (id int PRIMARY KEY, v int);
            INSERT INTO t VALUES (1, 0), (2, 0);
            A: BEGIN;
            A: SELECT v FROM t WHERE id = 1 \\gset
            A: UPDATE t SET v = :v + 1 WHERE id = 1;
            A: COMMIT;
            A: BEGIN;
            A: UPDATE t SET v = v + 1 WHERE id = 1;
            A: UPDATE t SET v = v + 1 WHERE id = 2;
            A: COMMIT;
            B: BEGIN;
            B: UPDATE t SET v = v + 1 WHERE id = 2;
            B: UPDATE t SET v = v + 1 WHERE id = 1;
            B: COMMIT;
            """,
            "-e",
            "reference",
            "--pairs",
            "--fail-on",
            "deadlock");

    assertThat(output.out().replaceAll("\\s+", " "))
        .contains(
            "3 transactions, explored two at a time in 6 pairs.",
            "A (step 1) against itself goes wrong",
            "A (step 5) against itself safe",
            "A (step 5) against B deadlocks");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err().lines().filter(line -> line.contains("A deadlock occurs")))
        .singleElement()
        .asString()
        .contains("script-pair-2-3");
    assertThat(out("index.html")).content().contains("href=\"pair-2-3/index.html\"");
    assertThat(out("pair-1-1/pair.sql")).content().contains("A2: UPDATE t SET v = :v + 1");
  }

  private Cli.Output explore(String script, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("script.sql"), script);
    List<String> arguments =
        new ArrayList<>(List.of("explore", file.toString(), "-o", out("").toString()));
    arguments.addAll(List.of(options));
    return Cli.run(arguments.toArray(String[]::new));
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }
}
