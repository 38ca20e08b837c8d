package dev.isodiff.analysis.explore;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.explore.search.IrreducibleException;
import dev.isodiff.engine.Engine;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.testing.TestEngines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A reduced search must give every count and example that running all orders gives.
 *
 * <p>{@code -Disodiff.agreement.cases=N} sets how many scripts each engine gets, {@code .seed} the
 * first script, and {@code .orders} the most orders that one may have.
 */
class ReductionAgreementTest {
  private static final List<Level> LEVELS =
      List.of(
          Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE, Level.READ_UNCOMMITTED);

  /** How some scripts went. */
  private static final class Score {
    final List<String> disagreements = new ArrayList<>();
    long plainRuns;
    long reducedRuns;
    int decidedByTiming;
  }

  @Test
  void onTheReferenceEngine() {
    requireAgreement(TestEngines.reference(), 40, 300);
  }

  @Test
  void onPostgres() {
    requireAgreement(TestEngines.postgres(), 4, 70);
  }

  @Test
  void onMysql() {
    requireAgreement(TestEngines.mysql(), 4, 35);
  }

  @ParameterizedTest
  @EnumSource(WrongRule.class)
  void aWrongRuleOfIndependenceIsCaught(WrongRule rule) {
    Score right = new Score();
    Score wrong = new Score();

    compare(TestEngines.reference(), rule.trap(), Level.READ_COMMITTED, right);
    compare(TestEngines.postgres(), rule.trap(), Level.READ_COMMITTED, right);
    compare(rule.on(TestEngines.reference()), rule.trap(), Level.READ_COMMITTED, wrong);

    assertThat(right.disagreements).isEmpty();
    assertThat(wrong.disagreements).hasSize(1);
  }

  private static void requireAgreement(Engine engine, int cases, int orders) {
    int count = Integer.getInteger("isodiff.agreement.cases", cases);
    Score score =
        compare(
            engine,
            Long.getLong("isodiff.agreement.seed", 1),
            count,
            Integer.getInteger("isodiff.agreement.orders", orders));
    System.out.printf(
        "%s: %d scripts, %d runs against %d; %d disagree, %d are decided by timing%n",
        engine.info().id(),
        count,
        score.reducedRuns,
        score.plainRuns,
        score.disagreements.size(),
        score.decidedByTiming);

    assertThat(score.disagreements).isEmpty();
    assertThat(score.reducedRuns).isLessThan(score.plainRuns);
  }

  private static Score compare(Engine engine, long firstSeed, int count, int orders) {
    Score score = new Score();
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      compare(
          engine,
          RandomScripts.of(seed, orders),
          LEVELS.get(Math.floorMod(seed, LEVELS.size())),
          score);
    }
    return score;
  }

  private static void compare(Engine engine, Scenario scenario, Level level, Score score) {
    ExploredScenario plain = explore(engine, scenario, level, false);
    ExploredScenario reduced = explore(engine, scenario, level, true);
    assertThat(plain.failedRun()).as(scenario.source()).isEmpty();
    score.plainRuns += plain.extent().runs();
    score.reducedRuns += reduced.extent().runs();
    // A search that fell back to running every order agrees, but has not shown the rules right.
    Optional<String> fellBack =
        reduced
            .extent()
            .everyOrderBecause()
            .filter(it -> !it.equals(IrreducibleException.Reason.NO_GAIN.words()));
    if (fellBack.isEmpty() && counts(reduced).equals(counts(plain))) {
      return;
    }
    if (!engine.info().isBuiltIn() && plain.raced().signum() > 0) {
      score.decidedByTiming++;
    } else {
      score.disagreements.add(
          "%s at %s %s%n%s%nplain:   %s%nreduced: %s%n"
              .formatted(
                  scenario.name(),
                  level.id(),
                  fellBack.orElse(""),
                  scenario.source(),
                  counts(plain),
                  counts(reduced)));
    }
  }

  private static ExploredScenario explore(
      Engine engine, Scenario scenario, Level level, boolean reduces) {
    ExploreRequest request =
        new ExploreRequest(
            scenario,
            List.of(level),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            reduces);
    return ExploreRunner.run(List.of(engine), request, List.of(), ExploreProgress.NONE)
        .explorations()
        .get(0);
  }

  /** All that a report says of the orders. */
  private static String counts(ExploredScenario exploration) {
    return exploration.outcomeGroups().stream()
        .map(
            group ->
                "%s x%s, %s wait, %s"
                    .formatted(
                        String.join("", group.example().sessions()),
                        group.count(),
                        group.waited(),
                        group.problems()))
        .collect(
            joining("; ", exploration.complete() + ", " + exploration.raced() + " race; ", ""));
  }
}
