package dev.isodiff.cli;

import static dev.isodiff.report.Runs.bugReport;
import static dev.isodiff.report.Runs.onServers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What could not be checked is no pass. */
class GateTest {
  /** The servers run it, and the reference engine lacks it. */
  private static final String BEYOND_THE_REFERENCE =
      "A[postgres]: SELECT length(to_tsvector('simple', 'a b'));\nA[mysql]: SELECT 2;\n";

  /** No verdict can be given: a serial run has no lock to run into. */
  private static final String UNDECIDED =
      """
      CREATE TABLE t (id int PRIMARY KEY);
      INSERT INTO t VALUES (1), (2);
      A: BEGIN; SELECT id FROM t WHERE id = 1 FOR UPDATE;
      B: SELECT id FROM t FOR UPDATE SKIP LOCKED;
      A: COMMIT;
      """;

  @TempDir Path folder;
  @TempDir Path out;

  @Test
  void aRunThatALimitCutShortFailsInEveryFormat() {
    Cli.Output output =
        onPostgres(bugReport("nothing-checked"), "--fail-on=anomaly", "--format=junit,markdown");

    String[] reasons = {
      "No engine could check for an anomaly.", "the expect line was not checked", "100,000 rows"
    };
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains(reasons);
    assertThat(out.resolve("junit.xml")).content().contains("failures=\"1\"").contains(reasons);
    assertThat(out.resolve("report.md")).content().contains("checks failed.").contains(reasons);
  }

  @Test
  void anExpectLineThatALimitCutOffFailsWithoutAnyOption() throws IOException {
    assertThat(onPostgres(bugReport("nothing-checked")).status()).isEqualTo(1);

    Path reached =
        write("A: SELECT 1;\n-- expect: rows (1)\nA: SELECT generate_series(1, 100001);\n");
    assertThat(onPostgres(reached).status()).isZero();
  }

  @Test
  void anUndecidedVerdictPassesOnlyIfAnInvariantAnswers() throws IOException {
    Cli.Output unchecked = onServers(out, write(UNDECIDED), "--fail-on=anomaly");
    assertThat(unchecked.status()).isEqualTo(1);
    assertThat(unchecked.err()).contains("No engine could check", "locks of other sessions");

    Path checked = write("-- invariant: SELECT count(*) = 2 FROM t\n" + UNDECIDED);
    assertThat(onServers(out, checked, "--fail-on=anomaly").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT missing = 1 | anomaly    | PostgreSQL could not check the invariant
          SELECT missing = 1 | difference | MySQL could not check the invariant
          SELECT 1::int = 1  | anomaly    | MySQL could not check the invariant
          SELECT 'yes'       | anomaly    | it gave 'yes', which is no truth value
          """)
  void anInvariantWithoutAnAnswerIsNoPass(String query, String finding, String reason)
      throws IOException {
    Path file = write("-- invariant: " + query + "\nA: SELECT 1;\n");

    Cli.Output output = onServers(out, file, "--fail-on", finding);

    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains(reason);
    assertThat(onServers(out, file).status()).isZero();
  }

  @Test
  void aDifferenceNeedsTwoEnginesThatGetThrough() throws IOException {
    Cli.Output output =
        onPostgres(write(BEYOND_THE_REFERENCE), "-e", "reference", "--fail-on=difference");

    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("could not be compared: only PostgreSQL ran the script");
  }

  @Test
  void theReferenceEngineMayLackSqlThatTheServersCheck() throws IOException {
    Path file = write(BEYOND_THE_REFERENCE + "-- expect: rows (2)\n");
    assertThat(onServers(out, file, "-e", "reference", "--fail-on=difference,anomaly").status())
        .isZero();

    Cli.Output alone =
        Cli.run("run", file.toString(), "-e", "reference", "--fail-on=anomaly", "--out=" + out);
    assertThat(alone.status()).isEqualTo(1);
    assertThat(alone.err()).contains(":3: step 1: no engine got far enough");
  }

  private Cli.Output onPostgres(Path file, String... options) {
    String[] command = {
      "run", file.toString(), "--out=" + out, "-e", TestServers.postgres().option("postgres")
    };
    return Cli.run(Stream.of(command, options).flatMap(Arrays::stream).toArray(String[]::new));
  }

  private Path write(String script) throws IOException {
    return Files.writeString(folder.resolve("script.sql"), script);
  }
}
