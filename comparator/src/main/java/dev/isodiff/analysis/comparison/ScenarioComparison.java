package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference.Rank;
import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One scenario at each level that was run.
 *
 * @param schedule the analysis of the textbook schedule that it carries, if it does
 */
public record ScenarioComparison(
    Scenario scenario,
    List<LevelComparison> levels,
    List<Fix> fixes,
    Optional<ScheduleAnalysis> schedule) {
  private static final Comparator<LevelComparison> SIGNIFICANT_FIRST =
      Comparator.comparing((LevelComparison level) -> level.rank().isEmpty())
          .thenComparing(level -> level.level() == Level.READ_UNCOMMITTED)
          .thenComparing(LevelComparison::severity);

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

  /** Whether the engines agree at the scenario's own level, but differ at some other. */
  public boolean differsOnlyAtOtherLevels() {
    return differs() && at(scenario.level()).filter(level -> level.rank().isEmpty()).isPresent();
  }

  /**
   * The levels that a summary reports. First come the engines' defaults, where most applications
   * run. Next is the scenario's own level, if something happens there. One more is added if it
   * shows a difference or a race and those do not, or shows something more severe.
   */
  public List<LevelComparison> levelsThatMatter() {
    List<LevelComparison> told = new ArrayList<>();
    at(Level.DEFAULT).ifPresent(told::add);
    at(scenario.level())
        .filter(own -> own.level() != Level.DEFAULT && (told.isEmpty() || isEventful(own)))
        .ifPresent(told::add);
    if (told.isEmpty()) {
      levels.stream()
          .filter(ScenarioComparison::isSomeEnginesDefault)
          .min(SIGNIFICANT_FIRST)
          .ifPresent(told::add);
    }
    levels.stream()
        .filter(level -> told.stream().allMatch(known -> addsTo(known, level)))
        .min(SIGNIFICANT_FIRST)
        .ifPresent(told::add);
    return told;
  }

  /**
   * Of {@link #levelsThatMatter}, the one with the most severe difference. The scenario's own level
   * wins a tie.
   */
  public LevelComparison mostSignificant() {
    return levelsThatMatter().stream()
        .min(
            Comparator.comparing((LevelComparison level) -> level.rank().isEmpty())
                .thenComparing(level -> level.rank().orElse(Rank.WAIT))
                .thenComparing(level -> !level.isRace())
                .thenComparing(level -> !level.goesWrongAlike())
                .thenComparing(level -> level.level() != scenario.level()))
        .orElseThrow();
  }

  private static boolean isEventful(LevelComparison level) {
    return level.rank().isPresent()
        || level.isRace()
        || level.severity().isGraverThan(Highlight.Severity.WAIT);
  }

  private static boolean isSomeEnginesDefault(LevelComparison level) {
    return level.runs().stream().anyMatch(run -> run.engine().defaultLevel() == level.level());
  }

  /**
   * Whether the other level shows something new. Worse results at read uncommitted are expected,
   * and do not count.
   */
  private static boolean addsTo(LevelComparison known, LevelComparison other) {
    boolean firstDifference =
        known.rank().isEmpty() && (other.rank().isPresent() || (other.isRace() && !known.isRace()));
    return firstDifference
        || (other.level() != Level.READ_UNCOMMITTED
            && other.severity().goesWrong()
            && other.severity().isGraverThan(known.severity()));
  }
}
