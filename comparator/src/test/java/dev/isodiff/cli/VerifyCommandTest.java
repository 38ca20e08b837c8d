package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest {
  @TempDir Path folder;

  /** Holds the test server against itself, with one setting changed for the candidate. */
  private Cli.Output verify(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("case.sql"), script);
    return Cli.run(
        "verify",
        file.toString(),
        "-e",
        TestServers.postgres().option("odd") + "&options=-c%20work_mem=7MB",
        "-e",
        TestServers.postgres().option("postgres"),
        "-o",
        folder.resolve("out").toString());
  }

  @Test
  void aMismatchIsToldAndWrittenAndFailsTheCheck() throws IOException {
    Cli.Output output = verify("A: SELECT 1; B: SHOW work_mem;");

    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out())
        .contains(
            "Mismatch: case",
            "In step 1, B: SHOW work_mem",
            "odd: 1 row of [work_mem] (7MB)",
            "0 matched, 1 mismatch, 0 races, 0 unsupported.");
    assertThat(folder.resolve("out/mismatches/case.sql")).content().doesNotContain("SELECT 1");
  }

  @Test
  void verifyingNothingIsSaidAloud() throws IOException {
    Cli.Output output = verify("A: COPY (SELECT 1) TO STDOUT;");

    assertThat(output.status()).isZero();
    assertThat(output.err()).contains("no scenario was verified to its end");
  }

  @Test
  void aMatchWritesNothing() throws IOException {
    Cli.Output output = verify("A: SELECT 1;");

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("1 matched, 0 mismatches");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aSetupThatBothRefuseIsBadInputAndNoMatch() throws IOException {
    Cli.Output output = verify("DROP TABLE absent;\nA: SELECT 1;");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).contains("Line 1: error 42P01", "0 matched");
  }

  @ParameterizedTest
  @CsvSource({
    "--random 0, --random takes a number",
    "--seed 1, need --random",
    "--random 1 --theme absent, takes one of triggers",
    "--random 1 -e mysql, against one PostgreSQL",
    "absent.sql, absent.sql"
  })
  void refusesBadUsageBeforeAnyServerStarts(String arguments, String message) {
    Cli.Output output = Cli.run(("verify " + arguments).split(" ", -1));

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains(message);
  }
}
