package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecCommandTest {
  private static Cli.Output onPostgres(String spec) {
    return Cli.withInput(spec, "spec", "-", "-e", TestServers.postgres().option("postgres"));
  }

  @Test
  void runsOnMysqlToo() {
    String spec =
        """
        setup { CREATE TABLE t (id int PRIMARY KEY, n int); INSERT INTO t VALUES (1, 0); }
        teardown { DROP TABLE t; }
        session a
        step a1 { BEGIN; UPDATE t SET n = 1; }
        step a2 { COMMIT; }
        session b
        step b1 { SELECT n FROM t FOR UPDATE; }
        permutation a1 b1 a2
        """;

    Cli.Output output = Cli.withInput(spec, "spec", "-", "-e", TestServers.mysql().option("mysql"));

    assertThat(output.status()).isZero();
    assertThat(output.out())
        .isEqualTo(
            """
            Parsed test spec with 2 sessions

            starting permutation: a1 b1 a2
            step a1: BEGIN; UPDATE t SET n = 1;
            step b1: SELECT n FROM t FOR UPDATE; <waiting ...>
            step a2: COMMIT;
            step b1: <... completed>
            n
            -
            1
            (1 row)

            """);
  }

  /** Of 700 permutations, some run ahead of their turn. The 301st or the 501st leaves a trace. */
  @ParameterizedTest
  @CsvSource({
    "300, SELECT 1",
    "300, CREATE TABLE left_behind ()",
    "500, CREATE TABLE left_behind ()",
    "300, SET lock_timeout = 7000",
    "500, SELECT pg_advisory_lock(1)"
  })
  void permutationsSeeWhatEarlierOnesLeft(int before, String trace) {
    String spec =
        """
        session a
        step leave { %s }
        step show { SHOW lock_timeout }
        session b
        step try { SELECT pg_try_advisory_xact_lock(1); TABLE left_behind }
        """
                .formatted(trace)
            + "permutation show try\n".repeat(before)
            + "permutation leave\n"
            + "permutation show try\n".repeat(699 - before);

    Cli.Output output = Cli.withInput(spec, "spec", "-");

    assertThat(output.status()).isZero();
    assertThat(output.out()).isEqualTo(onPostgres(spec).out());
  }

  @Test
  void aBadSpecIsRefusedBeforeAnythingIsPrinted() {
    Cli.Output output = Cli.withInput("session a step x {}\npermutation y", "spec", "-");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains("<stdin>:2: undefined step \"y\"");
  }

  @Test
  void aFailedSetupEndsTheRun() {
    Cli.Output output = onPostgres("session a\nsetup { SELECT 1 / 0; }\nstep x { SELECT 1; }");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).endsWith("starting permutation: x\n");
    assertThat(output.err())
        .contains("<stdin>:2: setup of session a failed: ERROR:  division by zero");
  }

  @Test
  void aFailedTeardownDoesNot() {
    Cli.Output output =
        onPostgres("teardown { SELECT 1 / 0; } session a step x {} permutation x permutation x x");

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("starting permutation: x x\n");
    assertThat(output.err()).contains("teardown failed: ERROR:  division by zero");
  }

  @Test
  void markersThatCanNeverBeMetAreReportedAtOnce() {
    String steps = "session a step x {} session b step y {} ";

    assertThat(onPostgres(steps + "permutation x(*, y) y(*)").status()).isZero();
    assertThat(onPostgres(steps + "permutation x(*, y) y(x)").err())
        .contains("failed to complete permutation due to mutually-blocking steps");
    assertThat(onPostgres(steps + "permutation x(y notices 1) x y").err())
        .contains("step x is held by its markers for ever");
  }

  @Test
  void stopsAtWhatTheEngineCannotAnswer() {
    Cli.Output output = onPostgres("session a step x { COPY (SELECT 1) TO STDOUT; }");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).doesNotContain("step x");
    assertThat(output.err()).contains("<stdin>:1: unsupported", "COPY TO STDOUT");
  }

  @Test
  void takesOneEngine() {
    Cli.Output output = Cli.withInput("session a step x {}", "spec", "-", "-e", "postgres,mysql");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("one engine");
  }
}
