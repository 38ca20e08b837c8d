package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One scenario at each level that was run. */
public record ScenarioComparison(Scenario scenario, List<LevelComparison> levels, List<Fix> fixes) {
  public ScenarioComparison {
    levels = List.copyOf(levels);
    fixes = List.copyOf(fixes);
    if (levels.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs a level");
    }
  }

  /**
   * What a {@code fixed-by} line names.
   *
   * @param shown that scenario at its own level; empty if it was not found or did not run
   */
  public record Fix(String name, Optional<LevelComparison> shown) {}

  public Optional<LevelComparison> at(Level level) {
    return levels.stream().filter(candidate -> candidate.level() == level).findFirst();
  }

  /** Whether the engines differ at any level. */
  public boolean differs() {
    return levels.stream().anyMatch(level -> level.rank().isPresent());
  }

  /** Whether the engines agree at the level that the author meant, as for a fix, but not at all. */
  public boolean differsOnlyAtOtherLevels() {
    return differs() && at(scenario.level()).filter(level -> level.rank().isEmpty()).isPresent();
  }

  /** The level to look at first: the author's, unless the engines differ only at others. */
  public LevelComparison mostTelling() {
    return levels.stream()
        .min(
            Comparator.comparing((LevelComparison level) -> level.rank().isEmpty())
                .thenComparing(level -> level.rank().isEmpty() && !level.isRace())
                .thenComparing(level -> level.level() != scenario.level())
                .thenComparing(level -> level.rank().orElse(Rank.WAIT)))
        .orElseThrow();
  }
}
