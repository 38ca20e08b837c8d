package dev.isodiff.report;

import static dev.isodiff.report.Runs.bugReport;
import static dev.isodiff.report.Runs.onServers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummariesTest {
  private static final String TWO_ROWS =
      "CREATE TABLE t (id int PRIMARY KEY, n int);\nINSERT INTO t VALUES (1, 0), (2, 0);\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          exclusion-deadlock            | On PostgreSQL, A's step 5
          index-concurrently-named-lock | On PostgreSQL, A's step 3
          metadata-lock-deadlock        | On MySQL, A's step 4
          replace-unique-deadlock       | On MySQL, B's step 4
          trigger-max-deadlock          | On MySQL, B's step 6
          waiter-blocks-holder          | On MySQL, B's step 4
          """)
  void aDeadlockComesBeforeTheWaitsAndCountsThatPrecedeIt(String name, String victim) {
    assertThat(summary(file(name)))
        .singleElement()
        .asString()
        .startsWith(victim + " fails with “deadlock”; on ");
  }

  @Test
  void theDefaultLevelsComeFirstThenTheAuthorsThenADeadlockAtAnother() {
    assertThat(summary(file("unchanged-row-stays-unseen"), Level.values()))
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .startsWith("At the default levels: ")
                    .endsWith("At step 5, A reads 10 on PostgreSQL but 1 on MySQL."),
            own -> assertThat(own).startsWith("At repeatable read: "),
            graver ->
                assertThat(graver)
                    .startsWith("At serializable: On MySQL, B's step 3 fails with “deadlock”"));
  }

  @Test
  void aStepThatSucceedsIsToldWithWhatItReturned() {
    assertThat(summary(file("snapshot-after-rewrite")).get(0))
        .contains("“Table definition has changed, please retry transaction” (1412)")
        .endsWith("on PostgreSQL, it succeeds and returns no rows.");
  }

  @Test
  void aWaitOrAnErrorAtAStepOfOneDialectIsTold() {
    assertThat(summary(file("agree-but-waits")))
        .containsExactly(
            "On MySQL, B waits for A at step 3; the script skips that step on PostgreSQL."
                + " No result differs between the engines.");
    assertThat(summary(script("A: SELECT 1;\nA[mysql]: INSERT INTO t VALUES (1, 1);")).get(0))
        .startsWith("On MySQL, A's step 2 fails with “unique violation”; the script skips");
  }

  @Test
  void enginesThatGoWrongAlikeAreNotCalledTheSame() {
    Comparison skew = compare(ScenarioLoader.loadOne("g2-item-write-skew"));
    Narrator narrator = new Narrator(skew.engines());

    assertThat(Finding.of(skew.scenarios().get(0))).isEqualTo(Finding.SAME_ANOMALY);
    assertThat(narrator.headline(skew))
        .isEqualTo("The engines do not differ, but they go wrong alike.");
    assertThat(narrator.summaries().brief(skew.levels().get(0)))
        .startsWith("The engines agree, and go wrong alike: the invariant is broken");
  }

  @Test
  void aSharedDeadlockIsToldAfterAnEarlierErrorAndBesideADifference() {
    String deadlock =
        """
        C: INSERT INTO t VALUES (1, 1);
        A: BEGIN; UPDATE t SET n = 1 WHERE id = 1;
        B: BEGIN; UPDATE t SET n = 2 WHERE id = 2;
        A: UPDATE t SET n = 1 WHERE id = 2;
        B: UPDATE t SET n = 2 WHERE id = 1;
        B: ROLLBACK;
        A: COMMIT;
        """;

    assertThat(summary(script(deadlock)).get(0))
        .startsWith("The engines agree, and go wrong alike: B's step 7 fails with “deadlock”");
    assertThat(summary(script(deadlock + "C: SELECT 7 / 2;")))
        .containsExactly(
            "On PostgreSQL and MySQL alike, B's step 7 fails with “deadlock”."
                + " At step 10, C reads 3 on PostgreSQL but 3.5000 on MySQL.");
  }

  @Test
  void everyFormatTellsOfTheDeadlockAtTheDefaultLevels(@TempDir Path out) throws IOException {
    Path file = bugReport("trigger-max-deadlock");

    Cli.Output output = onServers(out, file, "-l", "rc,default", "--format", "markdown");

    assertThat(
            List.of(
                output.out(),
                Files.readString(out.resolve("report.md")),
                Files.readString(out.resolve("index.html"))
                    .replaceAll("</?strong>", "")
                    .replace("&#39;", "'")))
        .allSatisfy(
            text ->
                assertThat(text.replaceAll("\\s+", " "))
                    .contains(
                        "At the default levels: On MySQL, B's step 6 fails with “deadlock”",
                        "read committed on PostgreSQL, and repeatable read on MySQL."));
  }

  private static Scenario file(String name) {
    return ScenarioLoader.loadOne(bugReport(name).toString());
  }

  private static Scenario script(String steps) {
    return ScenarioReader.read("test", TWO_ROWS + steps);
  }

  private static List<String> summary(Scenario scenario, Level... levels) {
    Comparison comparison = compare(scenario, levels);
    return new Narrator(comparison.engines())
        .summaries().of(comparison.scenarios().get(0)).stream()
            .map(Summaries.Paragraph::inFull)
            .toList();
  }

  private static Comparison compare(Scenario scenario, Level... levels) {
    return ComparisonRunner.compare(
        List.of(TestEngines.reference(), TestEngines.postgres(), TestEngines.mysql()),
        new ComparisonPlan(List.of(scenario), List.of(levels), 1),
        (done, total, name) -> {});
  }
}
