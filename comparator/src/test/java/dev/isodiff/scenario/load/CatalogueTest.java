package dev.isodiff.scenario.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.testing.Differences;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds what the built-in scenarios claim against the real servers, so that no claim goes stale.
 */
class CatalogueTest {
  private static final List<Scenario> SCENARIOS = Catalogue.scenarios();
  private static final Set<String> FIXES =
      SCENARIOS.stream()
          .flatMap(scenario -> scenario.description().fixedBy().stream())
          .collect(Collectors.toSet());

  /** Its loser is picked at random, so two runs may or may not agree. */
  private static final String RACE = "three-inserters-rollback";

  static Stream<Named<Scenario>> scenarios() {
    return SCENARIOS.stream().map(scenario -> Named.of(scenario.name(), scenario));
  }

  @Test
  void hasEightyScenariosOfDistinctNamesAndEveryFixThatTheyName() {
    assertThat(SCENARIOS)
        .extracting(Scenario::name)
        .hasSizeGreaterThanOrEqualTo(80)
        .doesNotHaveDuplicates()
        .containsAll(FIXES);
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void explainsItselfAndMakesAClaim(Scenario scenario) {
    Description description = scenario.description();
    assertThat(description.title()).isNotEqualTo(scenario.name());
    assertThat(description.paragraphs()).isNotEmpty();
    assertThat(scenario.expectations()).isNotEmpty();
    if (description.topic().equals("migration")) {
      assertThat(description.fixedBy()).isNotEmpty();
    }
    if (description.topic().equals("anomalies")) {
      assertThat(description.anomaly()).isPresent();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void doesWhatItSaysOnBothServers(Scenario scenario) {
    Trace.Ran postgres = runAsExpected(scenario, TestEngines.postgres());
    Trace.Ran mysql = runAsExpected(scenario, TestEngines.mysql());
    if (FIXES.contains(scenario.name())) {
      assertThat(postgres.invariantHolds()).as("the fix on PostgreSQL").contains(true);
      assertThat(mysql.invariantHolds()).as("the fix on MySQL").contains(true);
    }
    if (scenario.description().topic().equals("migration") && !scenario.name().equals(RACE)) {
      assertThat(
              Differences.between(
                      scenario.script(),
                      scenario.level(),
                      TestEngines.postgres(),
                      postgres,
                      TestEngines.mysql(),
                      mysql)
                  .differences())
          .as("the difference that it is about")
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void doesWhatItSaysOnMariadb(Scenario scenario) {
    Trace.Ran mariadb = runAsExpected(scenario, TestEngines.mariadb());
    if (FIXES.contains(scenario.name())) {
      assertThat(mariadb.invariantHolds()).as("the fix").contains(true);
    }
  }

  private static Trace.Ran runAsExpected(Scenario scenario, Engine engine) {
    Trace trace = Runner.run(engine, scenario.script(), scenario.level());
    assertThat(trace).isInstanceOf(Trace.Ran.class);
    Trace.Ran ran = (Trace.Ran) trace;
    assertThat(ran.endUnknown()).isEmpty();
    assertThat(Expectations.check(scenario, engine.info(), ran))
        .as("unmet on %s", engine.info().id())
        .isEmpty();
    assertThat(ran.invariantHolds().isPresent())
        .as("the invariant gives true or false")
        .isEqualTo(scenario.script().invariant().isPresent());
    return ran;
  }
}
