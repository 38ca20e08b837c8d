package dev.isodiff.analysis.explore;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The outcomes of a scenario's interleavings on one engine at one level.
 *
 * @param complete whether every possible order was run
 * @param raced in how many orders one step freed several waiters, so that timing may have chosen
 * @param failedRun present if the engine refused the set-up or met unsupported SQL; nothing is then
 *     counted
 */
public record Exploration(
    EngineInfo engine,
    Level level,
    boolean complete,
    List<OutcomeGroup> outcomeGroups,
    long raced,
    Optional<Trace> failedRun) {
  /**
   * Weakest level first. An alias, such as PostgreSQL's read uncommitted, comes after the level
   * that it stands for.
   */
  static final Comparator<Exploration> WEAKEST_FIRST =
      Comparator.comparingInt(Exploration::strength)
          .thenComparing(Exploration::actualLevel, Comparator.reverseOrder());

  public Exploration {
    outcomeGroups = List.copyOf(outcomeGroups);
  }

  /** The level by its name, even if it was asked for as the default. */
  public Level actualLevel() {
    return level.resolve(engine.defaultLevel());
  }

  /** How many of the engine's levels are weaker than this one. */
  public int strength() {
    return Math.max(0, engine.distinctLevels().indexOf(actualLevel()));
  }

  public long interleavings() {
    return count(group -> true);
  }

  public long count(Problem problem) {
    return count(group -> group.problems().contains(problem));
  }

  public long count(Predicate<OutcomeGroup> wanted) {
    return outcomeGroups.stream().filter(wanted).mapToLong(OutcomeGroup::count).sum();
  }

  /** In how many orders a statement waited. */
  public long waited() {
    return outcomeGroups.stream().mapToLong(OutcomeGroup::waited).sum();
  }

  /** Whether every possible order was run, and each is shown to be right. */
  public boolean isSafe() {
    return complete
        && !outcomeGroups.isEmpty()
        && outcomeGroups.stream().noneMatch(group -> group.isWrong() || group.isUndecided());
  }

  Exploration at(Level asked) {
    return new Exploration(engine, asked, complete, outcomeGroups, raced, failedRun);
  }
}
