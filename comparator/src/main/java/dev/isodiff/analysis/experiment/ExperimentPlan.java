package dev.isodiff.analysis.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;

/**
 * What to explore.
 *
 * @param sessions in the order in which they were declared
 * @param fixedOrder the one order to run, as a session's name for each step; empty for all orders
 */
public record ExperimentPlan(
    Map<String, Callable<?>> sessions,
    Optional<Callable<Boolean>> invariant,
    int mostRuns,
    Optional<List<String>> fixedOrder) {
  public List<String> names() {
    return List.copyOf(sessions.keySet());
  }
}
