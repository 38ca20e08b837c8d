package dev.isodiff.analysis.stress;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.time.Duration;
import java.util.List;

/**
 * What to measure on each engine.
 *
 * @param levels empty for each scenario's own
 * @param clients in rising order
 * @param duration of each measurement
 * @param warmUp the load that each engine gets first, and that is not counted
 */
public record StressPlan(
    List<Scenario> scenarios,
    List<Level> levels,
    List<Integer> clients,
    Duration duration,
    Duration warmUp,
    long seed) {
  public List<Level> levelsOf(Scenario scenario) {
    return levels.isEmpty() ? List.of(scenario.level()) : levels;
  }

  public StressPlan withScenarios(List<Scenario> others) {
    return new StressPlan(others, levels, clients, duration, warmUp, seed);
  }

  public int mostClients() {
    return clients.get(clients.size() - 1);
  }

  /** How long that engine is under load. Its default level shares a named level's measurement. */
  public Duration timeOn(EngineInfo engine) {
    long curves =
        scenarios.stream()
            .mapToLong(
                scenario ->
                    levelsOf(scenario).stream()
                        .map(level -> level.resolve(engine.defaultLevel()))
                        .distinct()
                        .count())
            .sum();
    return warmUp.plus(duration.multipliedBy(curves * clients.size()));
  }
}
