package dev.isodiff.analysis.cause;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * One cause of trouble at one level, and what can be done about it.
 *
 * @param engines those on which it was seen
 * @param goneAt the other levels that were run, and at which nothing goes wrong on those engines
 * @param refusedAt those at which a transaction fails instead, and has to be retried
 * @param pitfall the catalogue's scenario for the mechanism
 * @param patterns those that mend the pitfall
 */
public record Diagnosis(
    Cause cause,
    List<EngineInfo> engines,
    List<Level> goneAt,
    List<Level> refusedAt,
    Optional<Scenario> pitfall,
    List<Scenario> patterns) {

  /**
   * The gravest first, and each mechanism once. A scenario that names its own fix gets no other.
   */
  public static List<Diagnosis> of(ScenarioComparison scenario, LevelComparison level) {
    return new Diagnoser(scenario).at(level);
  }
}
