package dev.isodiff.analysis.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class AnomalyTableTest {
  private static final List<Engine> ENGINES = List.of(TestEngines.postgres(), TestEngines.mysql());

  @Test
  void theComputedTableIsTheOneThatHermitageFound() throws IOException {
    List<List<String>> published =
        Files.readAllLines(Checkout.shared("concepts.md")).stream()
            .filter(line -> line.matches("\\| (\\| G0|PostgreSQL|MySQL) .*"))
            .map(line -> Arrays.stream(line.split("\\|")).skip(1).map(String::strip).toList())
            .toList();
    List<String> classes = published.get(0).subList(1, published.get(0).size());
    Map<String, String> expected = new TreeMap<>();
    for (List<String> row : published.subList(1, published.size())) {
      classes.forEach(
          name -> expected.put(row.get(0) + ": " + name, row.get(classes.indexOf(name) + 1)));
    }

    Map<String, String> computed =
        letters(
            classes,
            Level.READ_UNCOMMITTED,
            Level.READ_COMMITTED,
            Level.REPEATABLE_READ,
            Level.SERIALIZABLE);

    assertThat(expected).hasSize(70);
    assertThat(computed).containsAllEntriesOf(expected);
  }

  @Test
  void aRunAtTheDefaultLevelCountsForTheLevelThatEachEngineDefaultsTo() {
    assertThat(letters(List.of("PMP"), Level.DEFAULT))
        .containsOnly(
            Map.entry("PostgreSQL read committed (default): PMP", "A"),
            Map.entry("MySQL repeatable read (default): PMP", "R"));
  }

  private static Map<String, String> letters(List<String> classes, Level... levels) {
    List<Scenario> probes =
        Catalogue.scenarios().stream()
            .filter(
                it ->
                    it.description()
                        .anomaly()
                        .filter(probe -> classes.contains(probe.name()))
                        .isPresent())
            .toList();
    Comparison comparison =
        ComparisonRunner.compare(
            ENGINES, new ComparisonPlan(probes, List.of(levels), 1), (done, total, name) -> {});
    Map<String, String> letters = new TreeMap<>();
    for (AnomalyTable.Row row : AnomalyTable.of(comparison).rows()) {
      for (AnomalyTable.Cell cell : row.cells()) {
        AnomalyTable.EngineLevel setting = cell.setting();
        letters.put(
            "%s %s%s: %s"
                .formatted(
                    setting.engine().product(),
                    setting.level().words(),
                    setting.isDefault() ? " (default)" : "",
                    row.anomaly()),
            switch (cell.status()) {
              case PREVENTED -> "P";
              case OCCURS -> "A";
              case OCCURS_WHEN_WRITING -> "R";
              case UNKNOWN -> "?";
            });
      }
    }
    return letters;
  }
}
