package dev.isodiff.analysis.cause;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Which mechanism is found in scripts that the catalogue does not have, and in its own pitfalls.
 */
class DiagnosisTest {
  private static final String SCRIPTS = "comparator/src/test/resources/dev/isodiff/analysis/cause/";

  /** Each diagnosis is its mechanism, the levels at which it is gone, and those that refuse it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last-ticket         | postgres | lost-update [] [repeatable-read, serializable]
          last-ticket         | mysql    | lost-update [] [serializable]
          two-editors         | postgres | lost-update [] [repeatable-read, serializable]
          two-editors         | mysql    | lost-update [] [serializable]
          skew-with-a-counter | postgres | write-skew [] [repeatable-read, serializable]
          skew-with-a-counter | mysql    | write-skew [] [serializable]
          double-booking      | postgres | write-skew-by-inserts [] [serializable]
          double-booking      | mysql    | write-skew-by-inserts [] [serializable]
          torn-report         | postgres | read-skew [repeatable-read, serializable] []
          torn-report         | mysql    | ''
          crossed-tables      | postgres | crossed-order [] []
          crossed-tables      | mysql    | crossed-order [] []
          missing-profiles    | postgres | ''
          missing-profiles    | mysql    | crossed-gap-inserts [read-committed] []
          release-day         | postgres | queue-behind-ddl [] []
          release-day         | mysql    | queue-behind-ddl [] []
          plain-turns         | postgres | ''
          plain-turns         | mysql    | ''
          """)
  void aScriptOfTheUsersGetsItsCauseAndTheLevelsWithoutIt(
      String name, String engine, String expected) {
    ScenarioComparison compared =
        compare(
            own(name),
            engine,
            List.of(
                Level.DEFAULT, Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE));
    assertThat(
            Diagnosis.of(compared, compared.levels().get(0)).stream()
                .map(
                    it ->
                        it.cause().mechanism().id()
                            + " "
                            + ids(it.goneAt())
                            + " "
                            + ids(it.refusedAt()))
                .collect(joining("; ")))
        .isEqualTo(expected);
  }

  /** So no mechanism points to a scenario that is missing, or that shows something else. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      // Their pitfalls show them as a deadlock, and in an insert that is ignored.
      names = {"INSERT_INTO_LOCKED_GAP", "DUPLICATE_KEEPS_A_LOCK"})
  void eachPitfallShowsItsMechanism(Mechanism mechanism) {
    Scenario pitfall = Catalogue.find(mechanism.pitfall()).orElseThrow();
    assertThat(
            Stream.of("postgres", "mysql")
                .map(engine -> compare(pitfall, engine, List.of()))
                .flatMap(compared -> Diagnosis.of(compared, compared.levels().get(0)).stream())
                .map(it -> it.cause().mechanism()))
        .contains(mechanism);
  }

  @Test
  void theReportOfOneFileHoldsWhatItsLinksLeadTo(@TempDir Path folder) throws IOException {
    Cli.Output output =
        Cli.run(
            "run",
            own("two-editors").file(),
            "-e",
            "reference",
            "-l",
            "read-committed,repeatable-read",
            "-o",
            folder.toString());

    assertThat(output.out().replaceAll("\\s+", " "))
        .contains(
            "Cause: A lost update, on the reference engine, at read committed B reads at step 4 without seeing the change of A",
            "At repeatable read it is gone, because a transaction fails and has to be retried.",
            "(isodiff run select-for-update)");
    String page = Files.readString(folder.resolve("index.html"));
    for (String name :
        List.of("p4-lost-update", "atomic-update", "select-for-update", "version-column")) {
      assertThat(page)
          .contains("href=\"#catalogue-" + name + "\"", "id=\"catalogue-" + name + "\"");
    }
    JsonNode cause =
        new ObjectMapper().readTree(folder.resolve("results.json").toFile()).at("/runs/0/causes/0");
    assertThat(cause.path("mechanism").asText()).isEqualTo("lost-update");
    assertThat(cause.path("pitfall").asText()).isEqualTo("p4-lost-update");
  }

  private static Scenario own(String name) {
    return ScenarioLoader.loadOne(Checkout.home().resolve(SCRIPTS + name + ".sql").toString());
  }

  private static ScenarioComparison compare(Scenario scenario, String engine, List<Level> levels) {
    return ComparisonRunner.compare(
            List.of(TestEngines.named(engine)),
            new ComparisonPlan(List.of(scenario), levels, 1),
            (done, total, name) -> {})
        .scenarios()
        .get(0);
  }

  private static List<String> ids(List<Level> levels) {
    return levels.stream().map(Level::id).toList();
  }
}
