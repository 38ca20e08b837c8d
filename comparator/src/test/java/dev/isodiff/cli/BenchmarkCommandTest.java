package dev.isodiff.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.benchmark.Installation;
import dev.isodiff.provision.host.Host;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.CliProcess;
import dev.isodiff.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real programs on a tiny spec. No time is asserted, only whether there is a ratio. */
class BenchmarkCommandTest {
  private static final String TWO_READERS =
      """
      setup { CREATE TABLE ledger (id int PRIMARY KEY, amount int); INSERT INTO ledger VALUES (1, 0); }
      teardown { DROP TABLE ledger; }
      session a
      step a_put { UPDATE ledger SET amount = amount + 1; }
      step a_get { SELECT amount
                   FROM ledger; }
      session b
      step b_put { UPDATE ledger SET amount = amount * 3; }
      """;

  @TempDir Path folder;

  @Test
  void givesARatioWhereTheOutputsAreTheSame() throws IOException {
    Cli.Output output =
        againstIsolationtester(
            TWO_READERS, "spec-reference,spec-postgres,explore-reference,explore-postgres");

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.out()).contains("core", "Java " + System.getProperty("java.version"));
    assertThat(rows(output))
        .allMatch(row -> row.matches(".* isolationtester: .* [0-9.]+ times as fast .*"))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("| spec-reference |").contains("at least 50"),
            row -> assertThat(row).startsWith("| spec-postgres |").contains("at least 1"),
            row -> assertThat(row).startsWith("| explore-reference |").contains("at least 100"),
            row -> assertThat(row).startsWith("| explore-postgres |").contains("at least 2"));
    assertThat(output.err()).containsOnlyOnce("Running isolationtester");
  }

  @Test
  void givesNoRatioWhereTheOutputsDiffer() throws IOException {
    // explore takes random values for equal, and so counts fewer outcomes than were printed.
    String random = "session a\nstep roll { SELECT random(); }\nsession b\nstep look { SELECT 1; }";

    Cli.Output output = againstIsolationtester(random, "spec-reference,explore-postgres");

    assertThat(output.status()).isEqualTo(ExitStatus.CHECK_FAILED);
    assertThat(rows(output)).hasSize(2).allMatch(row -> row.contains("no ratio"));
    assertThat(output.out()).doesNotContain("times");
    assertThat(output.err())
        .contains("the output differs from isolationtester's in line")
        .contains("explore's counts are not those of isolationtester's output");
  }

  @Test
  void measuresStartUpAndScaling() throws IOException {
    Cli.Output output =
        benchmark(TWO_READERS, "start-up,spec-scaling,explore-scaling,index-scaling");

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(rows(output)).hasSize(6).allMatch(row -> row.contains("times as much"));
    assertThat(output.out())
        .contains("`java -version`", "one of 12 orders", "peak live heap, 3 orders")
        .contains("a statement on 100,000 rows");
  }

  @Test
  void holdsStressAgainstPgbench() throws IOException {
    Prerequisites.require(
        Installation.pgbench(new Host(System.getenv(), unused -> {})).isPresent(),
        "pgbench is not installed");

    Cli.Output output =
        Cli.run(
            "benchmark",
            "--only",
            "stress-postgres",
            "--runs",
            "1",
            "--load-seconds",
            "1",
            "--launcher",
            launcher());

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(rows(output))
        .satisfiesExactly(
            row -> assertThat(row).contains("at read committed", "pgbench: ", "at least 0.8"),
            row -> assertThat(row).contains("at serializable", "commits a second", "times as fast"),
            row -> assertThat(row).contains("% fail", "points apart", "at most 5"));
  }

  @Test
  void givesNoRatioForAProgramThatFails() throws IOException {
    Cli.Output output =
        benchmark("setup { SELECT 1 / 0; }\nsession a\nstep look { SELECT 1; }", "spec-scaling");

    assertThat(output.status()).isEqualTo(ExitStatus.CHECK_FAILED);
    assertThat(rows(output)).singleElement().asString().contains("no ratio");
    assertThat(output.err()).contains("ended with status 2", "division by zero");
  }

  @Test
  void saysWhatItLacksBeforeItMeasures() throws IOException {
    String file = Files.writeString(folder.resolve("tiny.spec"), TWO_READERS).toString();

    assertRefused(Cli.run("benchmark"), "need a .spec file");
    assertRefused(Cli.run("benchmark", "--only", "speed"), "spec-reference");
    assertRefused(Cli.run("benchmark", file, "--runs", "0"), "--runs");
    assertRefused(Cli.run("benchmark", file, "--isolationtester", file), "is not a program");
    assertRefused(
        Cli.withEnvironment(Map.of("PATH", folder.toString()), "benchmark", file),
        "install postgresql-client");
    assertRefused(
        benchmark(TWO_READERS + "permutation a_put b_put", "spec-scaling"), "lists permutations");
  }

  private static void assertRefused(Cli.Output output, String message) {
    assertThat(output.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(output.err()).contains(message);
    assertThat(output.out()).isEmpty();
  }

  private Cli.Output againstIsolationtester(String spec, String rows) throws IOException {
    Prerequisites.require(
        Installation.isolationtester(new Host(System.getenv(), unused -> {})).isPresent(),
        "isolationtester is not installed");
    return benchmark(spec, rows);
  }

  private Cli.Output benchmark(String spec, String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("given.spec"), spec);
    return Cli.run(
        "benchmark", file.toString(), "--only", rows, "--runs", "1", "--launcher", launcher());
  }

  /** A launcher for the classes under test, which no archive holds yet. */
  private String launcher() throws IOException {
    List<String> words = CliProcess.java(Main.class).stream().map("'%s'"::formatted).toList();
    String script =
        "#!/bin/sh\nexec %s $ISODIFF_JAVA_OPTS %s \"$@\"\n"
            .formatted(words.get(0), words.stream().skip(1).collect(joining(" ")));
    Path launcher = Files.writeString(folder.resolve("isodiff"), script);
    return Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"))
        .toString();
  }

  private static List<String> rows(Cli.Output output) {
    return output.out().lines().filter(line -> line.startsWith("| ")).skip(1).toList();
  }
}
