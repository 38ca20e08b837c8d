package dev.isodiff.analysis.explore.pairs;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.explore.Deadline;
import dev.isodiff.analysis.explore.ExploreProgress;
import dev.isodiff.analysis.explore.ExploreRequest;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploreRunner;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Warning;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.util.ArrayList;
import java.util.List;

/** Explores each pair of a scenario's transactions as a scenario of its own. */
public final class PairsRunner {
  private PairsRunner() {}

  /**
   * After an interrupt the result holds the pairs so far. An engine that is lost is left out of the
   * rest.
   */
  public static PairsResult run(
      List<Engine> engines,
      ExploreRequest request,
      List<IncompleteReason> known,
      ExploreProgress progress) {
    List<ScriptTransaction> transactions = TransactionSplitter.split(request.scenario().script());
    Deadline deadline = Deadline.after(request.timeLimit());
    int count = transactions.size() * (transactions.size() + 1) / 2;
    List<PairsResult.ExploredPair> pairs = new ArrayList<>();
    List<IncompleteReason> incomplete = new ArrayList<>(known);
    for (int one = 0; one < transactions.size(); one++) {
      for (int other = one;
          other < transactions.size() && !incomplete.contains(new IncompleteReason.Interrupted());
          other++) {
        String id = "pair-" + (one + 1) + "-" + (other + 1);
        ExploreRequest forPair =
            new ExploreRequest(
                scenarioOf(request.scenario(), id, transactions.get(one), transactions.get(other)),
                request.levels(),
                request.sampling(),
                request.route(),
                deadline.shareOf(count - pairs.size()),
                request.reduces());
        List<Engine> alive =
            engines.stream().filter(engine -> !isLost(engine, incomplete)).toList();
        ExploreResult result = ExploreRunner.run(alive, forPair, List.of(), progress);
        incomplete.addAll(result.incompleteReasons());
        pairs.add(
            new PairsResult.ExploredPair(
                id, transactions.get(one), transactions.get(other), result));
      }
    }
    return new PairsResult(
        request,
        engines.stream().map(Engine::info).toList(),
        transactions,
        pairs,
        incomplete,
        Warning.from(engines));
  }

  private static boolean isLost(Engine engine, List<IncompleteReason> incomplete) {
    return incomplete.stream()
        .anyMatch(
            it ->
                it instanceof IncompleteReason.Lost lost
                    && lost.engine().equals(engine.info().id()));
  }

  private static Scenario scenarioOf(
      Scenario whole, String id, ScriptTransaction first, ScriptTransaction second) {
    String otherSession = second.session() + (second.session().equals(first.session()) ? "2" : "");
    List<Step> steps = new ArrayList<>();
    first
        .steps()
        .forEach(
            step -> steps.add(new Step(steps.size() + 1, first.session(), step.sql(), List.of())));
    second
        .steps()
        .forEach(
            step -> steps.add(new Step(steps.size() + 1, otherSession, step.sql(), List.of())));
    return ScenarioWriter.scenario(
        whole.name() + "-" + id,
        whole.level(),
        whole.script().withSteps(steps),
        Description.titled(
            first.name() + " against " + (first.equals(second) ? "itself" : second.name())));
  }
}
