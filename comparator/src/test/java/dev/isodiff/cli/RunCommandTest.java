package dev.isodiff.cli;

import static dev.isodiff.report.Runs.fixture;
import static dev.isodiff.report.Runs.onServers;
import static dev.isodiff.report.Runs.results;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;
  @TempDir Path out;

  @Test
  void oneScenarioIsPrintedSideBySideAndItsDifferenceIsNoFailure() throws IOException {
    Cli.Output output = onServers(out, fixture("locks/wait.sql"));

    assertThat(output.status()).isZero();
    assertThat(output.err()).isEmpty();
    assertThat(output.out())
        .containsPattern(
            "≠ +3 +B +INSERT INTO seat VALUES \\(5\\) +1 row affected +waits for A until step 5")
        .contains("MySQL makes B wait for A at step 3; PostgreSQL does not.")
        .contains(out.resolve("index.html").toString())
        .doesNotContain("\u001b");
    assertThat(out.resolve("index.html")).content().contains("Read committed locks no gaps");
    assertThat(results(out).findValuesAsText("scenario")).containsOnly("wait");
  }

  @ParameterizedTest
  @CsvSource({
    "locks/wait.sql,       difference, 1",
    "locks/wait.sql,       anomaly,    0",
    "values/lost.sql,      anomaly,    1",
    "values/spellings.sql, difference, 0"
  })
  void failOnTurnsAFindingIntoAFailure(String file, String finding, int status) {
    assertThat(onServers(out, fixture(file), "--fail-on", finding).status()).isEqualTo(status);
  }

  @Test
  void everyPermutationOfASpecIsRunButOnlySomeGetAPage() throws IOException {
    String session =
        "session %1$s step %1$s1 {} step %1$s2 {} step %1$s3 {} step %1$s4 {SELECT 1}\n";
    Path spec = write("many.spec", session.formatted("a") + session.formatted("b"));

    Cli.Output output = Cli.run("run", spec.toString(), "-e", "reference", "-o", out.toString());

    assertThat(output.status()).isZero();
    assertThat(results(out).get("runs")).hasSize(70);
    assertThat(out.resolve("pages").toFile().list()).hasSize(50);
    assertThat(out.resolve("index.html")).content().contains("20 more scenarios have no page");
  }

  @Test
  void anAnomalyNeedsNoInvariant() throws IOException {
    String script = Files.readString(fixture("values/lost.sql")).replace("-- invariant:", "-- was");
    Cli.Output output = onServers(out, write("lost.sql", script), "--fail-on", "anomaly");

    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("An anomaly occurred on MySQL.");
  }

  @Test
  void anExpectLineIsCheckedAtTheScenariosOwnLevelOnly() throws IOException {
    Path file =
        write("sum.sql", "-- level: serializable\nA: SELECT 1 + 1;\n-- expect[mysql]: rows (3)\n");

    Cli.Output own = onServers(out, file);
    assertThat(own.status()).isEqualTo(1);
    assertThat(own.err().strip())
        .isEqualTo("isodiff: " + file + ":3: step 1 on MySQL: expected “rows (3)”, got “2”");
    assertThat(onServers(out, file, "-l", "read-committed").status()).isZero();
  }

  @Test
  void aBadFileIsReportedAndTheRestRun() throws IOException {
    Path bad = write("bad.sql", "A: SELECT 'open;\n");
    write("good.sql", "A: SELECT 1;\n");

    Cli.Output output = onServers(out, folder);

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains(bad + ":1: ");
    assertThat(results(out).get("runs").findValuesAsText("scenario"))
        .containsExactly("good", "good");
    assertThat(out.resolve("index.html")).content().contains("bad.sql:1: ");
  }

  @Test
  void aSetupThatEveryEngineRefusesIsAMistakeInTheFile() throws IOException {
    Path file =
        write(
            "typo.sql", "CREATE TABLE t (n int);\nINSERT INTO missing VALUES (1);\nA: SELECT 1;\n");

    Cli.Output output = onServers(out, file);

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains(file + ":2: ", "relation \"missing\" does not exist");
  }

  @Test
  void theSummaryTellsOfAnInvariantWhoseQueryFails() throws IOException {
    write("sound.sql", "-- invariant: SELECT 1 = 1\nA: SELECT 1;\n");
    write("typo.sql", "-- invariant: SELECT missing = 1\nA: SELECT 1;\n");

    assertThat(onServers(out, folder).out())
        .contains("typo: PostgreSQL could not check the invariant", "typo: MySQL could not check")
        .doesNotContain("sound: ");
  }

  @Test
  void aSetupThatOneEngineRefusesIsShownForThatEngine() throws IOException {
    Cli.Output output =
        onServers(out, write("array.sql", "CREATE TABLE t (n int[]);\nA: SELECT 1;\n"));

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("MySQL refused the set-up at line 1");
    JsonNode runs = results(out).get("runs");
    assertThat(runs.at("/0/steps/0/outcome").asText()).isEqualTo("rows");
    assertThat(runs.at("/1/steps/0/outcome").asText()).isEqualTo("skipped");
    assertThat(runs.at("/1/setup_refused/error/code").asInt()).isEqualTo(1064);
    assertThat(onServers(out, folder, "--fail-on", "difference").status()).isEqualTo(1);
  }

  @Test
  void whatVariesOnOneEngineIsARaceAndNoDifference() throws IOException {
    // The coin is tossed where no reading of the script can see it; 40 equal tosses do not happen.
    Path file =
        write(
            "coin.sql",
            """
            setup[postgres]: CREATE FUNCTION coin() RETURNS int AS 'SELECT (random() < 0.5)::int' LANGUAGE sql;
            A[postgres]: SELECT coin();
            A[mysql]: SELECT 7;
            """);

    Cli.Output output = onServers(out, file, "--repeat", 40, "--fail-on", "difference");

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("PostgreSQL gave 2 outcomes in 40 runs");
    JsonNode race = results(out).at("/runs/0/race");
    assertThat(race.at("/0/count").asInt() + race.at("/1/count").asInt()).isEqualTo(40);
    assertThat(results(out).at("/runs/1").has("race")).isFalse();
    assertThat(out.resolve("index.html")).content().contains("The outcomes seen");
  }

  @Test
  void aStepThatFreesSeveralWaitersIsRunAgainUnasked() throws IOException {
    assertThat(onServers(out, "three-inserters-rollback").status()).isZero();
    assertThat(results(out).findValues("attempts")).hasSize(2).allMatch(count -> count.asInt() > 1);
  }

  @Test
  void aFileInTheReportsWayIsRefusedBeforeAnythingRuns() throws IOException {
    Files.writeString(out.resolve("results.json"), "mine");

    Cli.Output output = onServers(out, fixture("locks/wait.sql"));

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(out.resolve("results.json")).hasContent("mine");
  }

  @Test
  void listShowsEachScenarioOfTheCatalogueOnOneLine() {
    Cli.Output output = Cli.run("list");

    assertThat(Catalogue.scenarios())
        .isNotEmpty()
        .allSatisfy(
            scenario ->
                assertThat(output.out().lines())
                    .anyMatch(
                        line ->
                            line.startsWith(scenario.name() + " ")
                                && line.endsWith(scenario.description().title())));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
