package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;

/**
 * All that the runner needs: a set-up and the steps in order. Replays, other interleavings and
 * random scenarios are scripts that no file holds.
 *
 * @param invariant a query that must be true once the run is over
 */
public record Script(List<DialectSql> setup, List<Step> steps, Optional<DialectSql> invariant) {
  public Script {
    setup = List.copyOf(setup);
    steps = List.copyOf(steps);
  }

  /** The sessions' names, in the order of their first steps. */
  public List<String> sessions() {
    return steps.stream().map(Step::session).distinct().toList();
  }
}
