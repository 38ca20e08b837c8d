package dev.isodiff.analysis.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.engine.Engine;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.verify.VerifyReport;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest {
  private static final String TABLE =
      "CREATE TABLE t (id int PRIMARY KEY, n numeric); INSERT INTO t VALUES (1, 2.5), (2, 4);\n";

  private final Engine postgres = TestEngines.postgres();

  @Test
  void randomScenariosCatchAWrongLockStrengthAndShrinkItToAFile(@TempDir Path folder)
      throws IOException {
    Engine wrong = RewritingEngine.replacing(postgres, "FOR SHARE", "FOR KEY SHARE");
    StringWriter out = new StringWriter();
    VerifyReport report =
        new VerifyReport(
            new Terminal(new PrintWriter(out), 100, false),
            new OutputFolder(folder),
            "wrong",
            "pg");
    Verification verification =
        new Verification(new DifferentialTester(wrong, postgres, false), 1, report::add);

    verification.verifyGenerated(
        IntStream.range(1, 500)
            .mapToObj(i -> RandomScenarios.trial(1, i, Level.DEFAULT))
            .iterator());
    report.finish(verification.counts());

    assertThat(out.toString()).contains("Mismatch: random-1-", "1 mismatch,");
    Scenario shrunk;
    try (Stream<Path> files = Files.list(folder.resolve("mismatches"))) {
      shrunk = ScenarioLoader.loadOne(files.findFirst().orElseThrow().toString());
    }
    assertThat(shrunk.script().setup()).hasSize(2);
    assertThat(shrunk.script().steps()).hasSize(3);
    assertThat(shrunk.source()).contains("FOR SHARE");
    assertThat(examine(wrong, postgres, shrunk)).isInstanceOf(TrialResult.Mismatch.class);
    assertThat(examine(postgres, postgres, shrunk)).isInstanceOf(TrialResult.Match.class);
  }

  @Test
  void shrinkingDropsSessionsStepsSetupAndClauses() {
    Scenario padded =
        scenario(
            TABLE
                + """
                CREATE TABLE other (id int);
                C: INSERT INTO other VALUES (1);
                A: BEGIN ISOLATION LEVEL REPEATABLE READ;
                A: SELECT id, n FROM t WHERE id > 0 AND n > 0 ORDER BY id FOR SHARE;
                C: SELECT * FROM t;
                B: UPDATE t SET n = 0 WHERE id = 1 RETURNING n;
                A: COMMIT;
                """);

    TrialResult finding =
        examine(
            RewritingEngine.replacing(postgres, "FOR SHARE", "FOR KEY SHARE"), postgres, padded);

    assertThat(((TrialResult.Mismatch) finding).reproducer().script().steps())
        .map(step -> step.sql().in(PostgresDialect.FLAVOR).orElseThrow().sql())
        .satisfiesExactly(
            sql -> assertThat(sql).isEqualTo("BEGIN"),
            sql -> assertThat(sql).matches("SELECT (id|n) FROM t FOR SHARE"),
            sql -> assertThat(sql).isEqualTo("UPDATE t SET n = 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT 2.5 AS n               | SELECT 2.50 AS n                 | true
          SELECT 1 AS a                 | SELECT 1 AS b                    | true
          SELECT NULL AS a              | SELECT '' AS a                   | true
          SELECT id FROM t ORDER BY id  | SELECT id FROM t ORDER BY 1 DESC | true
          SELECT id FROM t              | SELECT id FROM t ORDER BY 1 DESC | false
          SELECT 1 / 0                  | SELECT 'x'::int                  | true
          SELECT 'y'::int               | SELECT 'x'::int                  | false
          UPDATE t SET n = n            | UPDATE t SET n = n WHERE id = 1  | true
          UPDATE t SET n = 1            | UPDATE t SET n = 1.0             | true
          BEGIN                         | COMMIT                           | true
          SELECT now(), random(), xmin FROM t | SELECT now(), random(), xmin FROM t | false
          SELECT now(), 1 AS n          | SELECT now(), 2 AS n             | true
          """)
  void comparesStrictly(String written, String sent, boolean mismatch) {
    TrialResult finding =
        examine(
            RewritingEngine.replacing(postgres, written, sent),
            postgres,
            scenario(TABLE + "A: " + written + ";"));

    assertThat(finding)
        .isInstanceOf(mismatch ? TrialResult.Mismatch.class : TrialResult.Match.class);
  }

  @Test
  void aJudgeThatDoesNotRepeatItselfIsARace() {
    TrialResult finding = examine(postgres, wavering(), scenario("A: SELECT 'coin';"));

    assertThat(finding).isInstanceOf(TrialResult.Race.class);
  }

  @ParameterizedTest
  @CsvSource({"A: SELECT 1; A: SELECT 'coin';", "A: SELECT 'coin'; A: SELECT 1;"})
  void aRaceDoesNotExcuseASteadyMismatchBeforeOrAfterIt(String steps) {
    Engine wrong = RewritingEngine.replacing(postgres, "SELECT 1", "SELECT 2");

    assertThat(examine(wrong, wavering(), scenario(steps)))
        .isInstanceOf(TrialResult.Mismatch.class);
  }

  @Test
  void unsupportedSqlIsNoMismatchButWhatCameBeforeItCanBe() {
    Scenario scenario = scenario("A: SELECT 1; A: SELECT 5; A: SELECT 6;");
    Engine lacking = RewritingEngine.replacing(postgres, "SELECT 5", "COPY (SELECT 5) TO STDOUT");

    assertThat(examine(lacking, postgres, scenario))
        .isEqualTo(new TrialResult.Unsupported("COPY TO STDOUT"));
    assertThat(examine(RewritingEngine.replacing(lacking, "1", "2"), postgres, scenario))
        .isInstanceOf(TrialResult.Mismatch.class);
  }

  @Test
  void aCrashIsAMismatchAndIsShrunk() {
    Engine crashing =
        new RewritingEngine(
            postgres, sql -> sql.contains("7") ? "SELECT " + Integer.parseInt(sql) : sql);

    TrialResult.Mismatch mismatch =
        (TrialResult.Mismatch)
            examine(crashing, postgres, scenario(TABLE + "A: BEGIN; A: SELECT 7;"));

    assertThat(mismatch.discrepancy()).isInstanceOf(Discrepancy.Crash.class);
    assertThat(mismatch.reproducer().script().steps()).hasSize(1);
    assertThat(mismatch.reproducer().script().setup()).isEmpty();
  }

  /** Answers {@code 'coin'} differently on every other run, starting with the first. */
  private Engine wavering() {
    AtomicInteger tosses = new AtomicInteger();
    return new RewritingEngine(
        postgres,
        sql -> sql.contains("coin") && tosses.getAndIncrement() % 2 == 0 ? "SELECT 'edge'" : sql);
  }

  private static Scenario scenario(String text) {
    return ScenarioReader.read("test", text);
  }

  private static TrialResult examine(Engine candidate, Engine oracle, Scenario scenario) {
    List<TrialResult> findings = new ArrayList<>();
    new Verification(
            new DifferentialTester(candidate, oracle, false),
            1,
            (trial, found) -> findings.add(found))
        .verifyWritten(List.of(new Trial("test", scenario.level(), scenario.script())).iterator());
    return findings.get(0);
  }
}
