package dev.isodiff.analysis.comparison;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.File;
import java.util.List;
import java.util.Optional;

/**
 * The scenarios and levels that a command is to run.
 *
 * @param levels empty for each scenario's own
 * @param repeat how often at least each run is made on a real server
 * @param looksAtLocks whether the first attempt of each run reads its locks
 */
public record ComparisonPlan(
    List<Scenario> scenarios, List<Level> levels, int repeat, boolean looksAtLocks) {
  public ComparisonPlan {
    scenarios = List.copyOf(scenarios);
    levels = List.copyOf(levels);
    if (repeat < 1) {
      throw new IllegalArgumentException("a run is made at least once");
    }
  }

  /** A plan that looks at the locks. */
  public ComparisonPlan(List<Scenario> scenarios, List<Level> levels, int repeat) {
    this(scenarios, levels, repeat, true);
  }

  List<Level> levelsOf(Scenario scenario) {
    return levels.isEmpty() ? List.of(scenario.level()) : levels;
  }

  /**
   * Looks for what a {@code fixed-by} line names: in the plan, beside the file, in the catalogue.
   */
  Optional<Scenario> findFix(Scenario broken, String name) {
    File sibling = new File(new File(broken.file()).getParentFile(), name + ".sql");
    return scenarios.stream()
        .filter(scenario -> scenario.name().equals(name))
        .findFirst()
        .or(
            () ->
                sibling.isFile()
                    ? ScenarioLoader.load(List.of(sibling.getPath())).scenarios().stream()
                        .findFirst()
                    : Catalogue.find(name));
  }
}
