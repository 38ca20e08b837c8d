package dev.isodiff.analysis.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verdict.SerializabilityChecker;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExploreTest {
  /** Waits, deadlocks, a key, a sequence and an invariant, in 70 orders. */
  private static final Scenario CONTENDED =
      ScenarioReader.read(
          "contended",
          """
          -- invariant: SELECT v = (SELECT count(*) FROM log) FROM t
          CREATE TABLE t (id int PRIMARY KEY, v int);
          CREATE TABLE log (id serial PRIMARY KEY, who int);
          INSERT INTO t VALUES (1, 1);
          INSERT INTO log (who) VALUES (0);
          A: BEGIN;
          A: SELECT v FROM t \\gset
          A: UPDATE t SET v = :v + 1;
          A: COMMIT;
          B: BEGIN;
          B: INSERT INTO log (who) SELECT v FROM t;
          B: UPDATE t SET v = v + 1;
          B: COMMIT;
          """);

  /** Each order appends its own string of digits, so each is an outcome of its own. */
  private static Scenario appends(int sessions, int steps) {
    StringBuilder script =
        new StringBuilder("CREATE TABLE t (v text);\nINSERT INTO t VALUES ('');\n");
    for (int session = 0; session < sessions; session++) {
      script.append("S%d: UPDATE t SET v = v || '%d';\n".formatted(session, session).repeat(steps));
    }
    return ScenarioReader.read("appends", script.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "reference, READ_COMMITTED",
    "reference, REPEATABLE_READ",
    "reference, SERIALIZABLE",
    "postgres, READ_COMMITTED",
    "postgres, SERIALIZABLE",
    "mysql, REPEATABLE_READ",
    "mysql, SERIALIZABLE"
  })
  void shortcutsGiveTheCountsOfRunningEveryOrderPlainly(String id, Level level) {
    Engine engine = TestEngines.named(id);
    Map<String, Long> plainly = new TreeMap<>();
    long waited = 0;
    for (List<Step> order : orders(CONTENDED.script().steps())) {
      Script script = new Script(CONTENDED.script().setup(), order, CONTENDED.script().invariant());
      Engine fresh = withoutReuse(engine);
      Trace.Ran ran = (Trace.Ran) Runner.run(fresh, script, level);
      if (ran.steps().stream().noneMatch(StepTrace::queued)) {
        Optional<Boolean> verdict =
            new SerializabilityChecker(engine, script).decide(level, order, ran).serializable();
        plainly.merge(outcome(ran, verdict), 1L, Long::sum);
        waited += ran.steps().stream().anyMatch(StepTrace::waited) ? 1 : 0;
      }
    }

    ExploredScenario explored = explore(engine, CONTENDED, level, Optional.empty());

    Map<String, Long> counted = new TreeMap<>();
    explored
        .outcomeGroups()
        .forEach(
            it ->
                counted.put(
                    outcome(it.example().trace(), it.verdict().serializable()),
                    it.count().longValue()));
    assertThat(counted).hasSizeGreaterThan(2).isEqualTo(plainly);
    assertThat(explored.waited()).isPositive().isEqualTo(waited);
    assertThat(explored.interleavings()).isLessThan(BigInteger.valueOf(70));
    assertThat(explored.complete()).isTrue();
  }

  @Test
  void aSpecsSetupAndTeardownAreNotInterleaved() {
    Scenario ledgers =
        ScenarioLoader.loadOne(Checkout.shared("bench/three-ledgers.spec").toString());

    ExploredScenario explored =
        explore(TestEngines.reference(), ledgers, Level.DEFAULT, Optional.empty());

    assertThat(explored.interleavings()).isEqualTo(34_650);
    assertThat(explored.outcomeGroups().get(0).example().sessions()).hasSize(12);
    assertThat(explored.isSafe()).isTrue();
  }

  @Test
  void aSampleIsSeededEvenAndHasNoOrderTwice() {
    List<String> sample = sample(300, 1);

    assertThat(sample).hasSize(300).doesNotHaveDuplicates().isEqualTo(sample(300, 1));
    assertThat(sample).isNotEqualTo(sample(300, 2));
    for (int place : List.of(0, 5, 11)) {
      assertThat(sample.stream().filter(order -> order.charAt(place) == '0').count())
          .as("orders with the first of three sessions at place %d", place)
          .isBetween(75L, 125L);
    }
  }

  @Test
  void aSampleHoldsOnlyPossibleOrdersAndIsCompleteOnceItHasThemAll() {
    Engine engine = TestEngines.reference();
    long possible =
        explore(engine, CONTENDED, Level.READ_COMMITTED, Optional.empty())
            .interleavings()
            .longValue();

    ExploredScenario some = explore(engine, CONTENDED, Level.SERIALIZABLE, sampling(20, 1));
    ExploredScenario all = explore(engine, CONTENDED, Level.READ_COMMITTED, sampling(69, 1));

    assertThat(some.interleavings()).isEqualTo(20);
    assertThat(some.complete()).isFalse();
    assertThat(some.isSafe()).isFalse();
    assertThat(all.interleavings()).isEqualTo(possible);
    assertThat(all.complete()).isTrue();
  }

  @Test
  void theCountsAddUpPastTheOutcomesThatAreKeptApart() {
    ExploredScenario explored =
        explore(TestEngines.reference(), appends(2, 7), Level.DEFAULT, Optional.empty());

    assertThat(explored.interleavings()).isEqualTo(3432);
    assertThat(explored.outcomeGroups()).hasSize(2001).filteredOn(OutcomeGroup::merged).hasSize(1);
  }

  @Test
  void clockValuesAndTheOrderOfRowsMakeNoOutcomes() {
    Scenario scenario =
        ScenarioReader.read(
            "stamps",
            """
            CREATE TABLE t (id int, at timestamptz DEFAULT now());
            A: INSERT INTO t (id) VALUES (1);
            B: INSERT INTO t (id) VALUES (2);
            C: SELECT id, at FROM t;
            """);

    ExploredScenario explored =
        explore(TestEngines.postgres(), scenario, Level.DEFAULT, Optional.empty());

    assertThat(explored.outcomeGroups())
        .map(it -> it.count().longValue())
        .containsExactly(2L, 2L, 1L, 1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql"})
  void twoCheckoutsAreCoveredInFewRuns(String id) {
    Scenario checkout = ScenarioLoader.loadOne(Checkout.shared("bench/checkout.sql").toString());

    ExploredScenario explored =
        explore(TestEngines.named(id), checkout, Level.READ_COMMITTED, Optional.empty());

    assertThat(explored.complete()).isTrue();
    assertThat(explored.interleavings()).isEqualTo(8_209_368);
    assertThat(explored.count(Problem.NOT_SERIALIZABLE)).isEqualTo(8_131_848);
    assertThat(explored.extent().runs()).isLessThan(8_209);
  }

  @Test
  void aServerThatShowsTooLittleRunsEveryOrderAndSaysWhy() {
    ExploredScenario explored =
        explore(
            TestEngines.mariadb(),
            WrongRule.READS_TOUCH_NOTHING.trap(),
            Level.DEFAULT,
            Optional.empty());

    assertThat(explored.interleavings()).isEqualTo(4);
    assertThat(explored.extent().everyOrderBecause()).get().asString().contains("does not show");
  }

  @Test
  void aDifferenceFailsABuildOnlyWhereTheEnginesDiffer() {
    ExploreRequest request =
        new ExploreRequest(
            WrongRule.READS_TOUCH_NOTHING.trap(),
            List.of(Level.READ_UNCOMMITTED, Level.READ_COMMITTED),
            Optional.empty(),
            Optional.empty());
    ExploreResult result =
        ExploreRunner.run(
            List.of(TestEngines.reference(), TestEngines.mysql()),
            request,
            List.of(),
            ExploreProgress.NONE);
    ExploreGate gate = new ExploreGate(Set.of(ExploreGate.Check.DIFFERENCE));

    assertThat(result.explorations())
        .filteredOn(it -> !gate.failures(result, it).isEmpty())
        .map(ExploredScenario::level)
        .containsExactly(Level.READ_UNCOMMITTED);
  }

  private static List<String> sample(int size, long seed) {
    return explore(TestEngines.reference(), appends(3, 4), Level.DEFAULT, sampling(size, seed))
        .outcomeGroups()
        .stream()
        .map(group -> group.example().trace().finalTables().get("t").rows().get(0).get(0))
        .toList();
  }

  private static Optional<ExploreRequest.Sampling> sampling(int size, long seed) {
    return Optional.of(new ExploreRequest.Sampling(size, seed));
  }

  private static ExploredScenario explore(
      Engine engine, Scenario scenario, Level level, Optional<ExploreRequest.Sampling> sampling) {
    ExploreRequest request =
        new ExploreRequest(scenario, List.of(level), sampling, Optional.empty());
    return ExploreRunner.run(List.of(engine), request, List.of(), ExploreProgress.NONE)
        .explorations()
        .get(0);
  }

  /** Each session's results in its own order, the final tables and the two verdicts. */
  private static String outcome(Trace.Ran ran, Optional<Boolean> serializable) {
    Map<String, List<String>> results = new TreeMap<>();
    for (StepTrace step : ran.steps()) {
      results
          .computeIfAbsent(step.session(), unused -> new ArrayList<>())
          .add(step.outcome() instanceof Outcome.Finished it ? Traces.tell(it.result()) : "-");
    }
    return results + " " + ran.finalTables() + ran.invariantHolds() + serializable;
  }

  private static List<List<Step>> orders(List<Step> steps) {
    if (steps.isEmpty()) {
      return List.of(List.of());
    }
    List<List<Step>> orders = new ArrayList<>();
    for (String session : steps.stream().map(Step::session).distinct().toList()) {
      Step next =
          steps.stream().filter(step -> step.session().equals(session)).findFirst().orElseThrow();
      for (List<Step> rest : orders(steps.stream().filter(step -> !step.equals(next)).toList())) {
        orders.add(Stream.concat(Stream.of(next), rest.stream()).toList());
      }
    }
    return orders;
  }

  /** The same engine, made to run the whole set-up, in emptied scratch space, for every run. */
  private static Engine withoutReuse(Engine engine) {
    return new Engine() {
      @Override
      public EngineInfo info() {
        return engine.info();
      }

      @Override
      public Workspace open(Workspace.Purpose purpose) {
        return engine.open(purpose);
      }

      @Override
      public Stage stage(List<String> setup, List<String> statements) {
        return info().isBuiltIn()
            ? Engine.super.stage(setup, statements)
            : engine.stage(setup, List.of("ALTER TABLE t ADD COLUMN anything int"));
      }

      @Override
      public void close() {}
    };
  }
}
