package dev.isodiff.analysis.translation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.Narrator;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Translation;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import java.util.stream.Stream;

/** Translates scenarios for the shared test servers, and runs them there. */
final class TranslatedRuns {
  private TranslatedRuns() {}

  static Scenario translate(Scenario scenario, String... engines) {
    return ScenarioTranslator.translate(
        scenario,
        Stream.of(engines).map(id -> TestEngines.named(id).info().flavor()).toList(),
        flavor -> TestEngines.named(flavor.id()));
  }

  static LevelComparison run(String text, String... engines) {
    return run(ScenarioReader.read("test", text), engines);
  }

  static LevelComparison run(Scenario scenario, String... engines) {
    Comparison comparison =
        ComparisonRunner.compare(
            Stream.of(engines).map(TestEngines::named).toList(),
            new ComparisonPlan(List.of(translate(scenario, engines)), List.of(), 1),
            (done, total, name) -> {});
    assertThat(comparison.incompleteReasons()).isEmpty();
    return comparison.levels().get(0);
  }

  static Translation.Into into(LevelComparison level, String flavor) {
    return level
        .scenario()
        .translation()
        .orElseThrow()
        .into(Flavor.named(flavor).orElseThrow())
        .orElseThrow();
  }

  static Narrator narrator(LevelComparison level) {
    return new Narrator(level.runs().stream().map(EngineRun::engine).toList());
  }

  /** That every engine ran it to its end, met its expect lines, and agreed with the others. */
  static void assertAgree(LevelComparison level) {
    Narrator narrator = narrator(level);
    assertThat(narrator.stopReasons(level)).isEmpty();
    assertThat(narrator.unmet(level)).isEmpty();
    assertThat(narrator.failedInvariants(level)).isEmpty();
    assertThat(level.disagreements().stream().map(narrator::sentence)).isEmpty();
  }
}
