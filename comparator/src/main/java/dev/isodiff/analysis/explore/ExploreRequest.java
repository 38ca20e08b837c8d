package dev.isodiff.analysis.explore;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is to be explored.
 *
 * @param levels empty for the scenario's own
 * @param timeLimit for all its searches together
 * @param reduces false to run every order, even where steps are seen to commute
 */
public record ExploreRequest(
    Scenario scenario,
    List<Level> levels,
    Optional<Sampling> sampling,
    Optional<Route> route,
    Optional<Duration> timeLimit,
    boolean reduces) {
  public ExploreRequest {
    levels = List.copyOf(levels);
  }

  /** A reduced search with no limit of time. */
  public ExploreRequest(
      Scenario scenario, List<Level> levels, Optional<Sampling> sampling, Optional<Route> route) {
    this(scenario, levels, sampling, route, Optional.empty(), true);
  }

  /** At most that many orders for each engine and level. */
  public record Sampling(long most, long seed) {
    public Sampling {
      if (most < 1) {
        throw new IllegalArgumentException("a sample has at least one order");
      }
    }
  }

  /** A move from one engine to another, by their ids. */
  public record Route(String from, String to) {}

  /** The level at which the application runs before a move. */
  Level present() {
    return levels.isEmpty() || levels.contains(scenario.level()) ? scenario.level() : levels.get(0);
  }

  /** Whether that level was named, and is not only tried for the advice on a move. */
  boolean isAskedFor(Level level) {
    return levels.contains(level) || level == present();
  }

  /** Unless levels are named, the target of a move is tried at all of them. */
  List<Level> levelsOf(EngineInfo engine) {
    if (!levels.isEmpty()) {
      return levels;
    }
    boolean isTarget = route.filter(it -> it.to().equals(engine.id())).isPresent();
    return Stream.concat(
            Stream.of(present()), isTarget ? engine.distinctLevels().stream() : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }
}
