package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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

  /** Whether the two differ at most in how their steps are ordered, as a spec's permutations do. */
  public boolean hasSameStatements(Script other) {
    return setup.equals(other.setup) && statements().equals(other.statements());
  }

  private Set<DialectSql> statements() {
    return steps.stream().map(Step::sql).collect(Collectors.toSet());
  }
}
