package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.family.reference.Inspector.Inspection;
import dev.isodiff.family.reference.Inspector.View;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Differences;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the reference engine's pages and locks against real PostgreSQL's after every step. */
class InternalsTest {
  /** Waiters that are freed together race on a real server, so one run of it has to agree. */
  private static final int MOST_RUNS = 30;

  private static final int RANDOM_SCRIPTS = 45;

  /** In the last four, the pages that a statement has pinned are kept from pruning. */
  private static final List<Integer> CHURN_SEEDS = List.of(0, 1, 2, 3, 4, 42, 116, 123, 131, 150);

  private static final String CASES =
      "comparator/src/test/resources/dev/isodiff/family/reference/internals";

  static Stream<Named<Scenario>> catalogue() {
    return load();
  }

  static Stream<Named<Scenario>> lessons() {
    return load("internals");
  }

  static Stream<Named<Scenario>> cases() {
    return load(Checkout.home().resolve(CASES).toString());
  }

  private static Stream<Named<Scenario>> load(String... names) {
    var loaded = ScenarioLoader.load(List.of(names));
    assertThat(loaded.problems()).isEmpty();
    return loaded.scenarios().stream().map(scenario -> Named.of(scenario.name(), scenario));
  }

  @ParameterizedTest
  @MethodSource({"catalogue", "cases"})
  void pagesAndLocksAreTheSame(Scenario scenario) {
    assertThat(agrees(scenario.script(), scenario.level(), View::everything))
        .as("supported")
        .isTrue();
  }

  @Test
  void soTheyAreInTablesThatWearOut() {
    int compared = 0;
    for (int seed : CHURN_SEEDS) {
      compared += agrees(Churn.script(seed), Churn.level(seed), View::everything) ? 1 : 0;
    }
    assertThat(compared).isEqualTo(CHURN_SEEDS.size());
  }

  /** Hint bits and locks are left out: they follow the plan, and these scripts have odd joins. */
  @Test
  void versionsAreTheSameInRandomScenarios() {
    int compared = 0;
    for (int index = 0; index < RANDOM_SCRIPTS; index++) {
      Level level = Churn.level(index);
      compared +=
          agrees(RandomScenarios.trial(1, index, level).script(), level, View::versions) ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(RANDOM_SCRIPTS * 3 / 4);
  }

  @ParameterizedTest
  @MethodSource({"lessons", "cases"})
  void queriesAboutTheInternalsGiveTheSameAnswers(Scenario scenario) {
    Trace.Ran reference =
        (Trace.Ran) Runner.run(TestEngines.reference(), scenario.script(), scenario.level());
    Trace.Ran postgres =
        (Trace.Ran) Runner.run(TestEngines.postgres(), scenario.script(), scenario.level());
    assertThat(reference.endUnknown()).isEmpty();
    assertThat(Expectations.check(scenario, TestEngines.reference().info(), reference)).isEmpty();
    assertThat(
            Differences.between(
                    scenario.script(),
                    scenario.level(),
                    TestEngines.reference(),
                    reference,
                    TestEngines.postgres(),
                    postgres)
                .variations())
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("catalogue")
  void inspectingChangesNoResult(Scenario scenario) {
    Trace plain = Runner.run(TestEngines.reference(), scenario.script(), scenario.level());
    Trace inspected =
        Inspector.run(TestEngines.reference(), scenario.script(), scenario.level()).trace();
    assertThat(Differences.onReference(scenario.script(), scenario.level(), plain, inspected))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT 1 | SELECT lsn FROM page_header(get_raw_page('t', 0))
          UPDATE t SET j = '[]' | SELECT t_data FROM heap_page_items(get_raw_page('t', 0))
          UPDATE t SET s = repeat('x', 3000) | SELECT lp FROM heap_page_items(get_raw_page('t', 0))
          CREATE TABLE u AS SELECT 1 AS n | SELECT cmin FROM u
          """)
  void whatCannotBeKnownIsRefused(String change, String query) {
    String setup =
        "CREATE EXTENSION pageinspect; CREATE TABLE t (s text, j jsonb); INSERT INTO t VALUES ('');";
    assertThat(Traces.run(TestEngines.reference(), setup + change + ";\nA: " + query))
        .startsWith("1=unsupported");
  }

  /** Fails on a difference. False if the reference engine lacks some of the script's SQL. */
  private static boolean agrees(Script script, Level level, Function<View, List<String>> part) {
    Inspection reference = Inspector.run(TestEngines.reference(), script, level);
    if (!(reference.trace() instanceof Trace.Ran ran) || ran.endUnknown().isPresent()) {
      return false;
    }
    List<List<String>> actual = reference.views().stream().map(part).toList();
    List<List<String>> expected = List.of();
    for (int run = 0; run < MOST_RUNS && !actual.equals(expected); run++) {
      expected =
          Inspector.run(TestEngines.postgres(), script, level).views().stream().map(part).toList();
    }
    assertThat(expected).hasSize(ran.allSteps().size() + 1);
    for (int step = 0; step < expected.size(); step++) {
      assertThat(actual.get(step))
          .as("after step %s of %s", step, script)
          .isEqualTo(expected.get(step));
    }
    return true;
  }
}
