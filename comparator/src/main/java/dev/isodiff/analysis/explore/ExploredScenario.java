package dev.isodiff.analysis.explore;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The outcomes of a scenario's interleavings on one engine at one level.
 *
 * @param raced in how many orders one step freed several waiters, so that timing may have chosen
 * @param failedRun present if the engine refused the set-up or met unsupported SQL; nothing is then
 *     counted
 */
public record ExploredScenario(
    EngineInfo engine,
    Level level,
    Extent extent,
    List<OutcomeGroup> outcomeGroups,
    BigInteger raced,
    Optional<Trace> failedRun) {
  /**
   * How far the search got, and what that took.
   *
   * @param complete whether every possible order is covered
   * @param switches if it was stopped, every order with at most this many switches is covered
   * @param runs how many runs it made, without the replays and twins behind the verdicts
   * @param everyOrderBecause why it could not be reduced, as a clause
   */
  public record Extent(
      boolean complete, OptionalInt switches, long runs, Optional<String> everyOrderBecause) {}

  /**
   * Weakest level first. An alias, such as PostgreSQL's read uncommitted, comes after the level
   * that it stands for.
   */
  static final Comparator<ExploredScenario> WEAKEST_FIRST =
      Comparator.comparingInt(ExploredScenario::strength)
          .thenComparing(ExploredScenario::actualLevel, Comparator.reverseOrder());

  public ExploredScenario {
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

  static ExploredScenario failed(EngineInfo engine, Level level, Trace trace) {
    Extent nothing = new Extent(false, OptionalInt.empty(), 0, Optional.empty());
    return new ExploredScenario(
        engine, level, nothing, List.of(), BigInteger.ZERO, Optional.of(trace));
  }

  public boolean complete() {
    return extent.complete();
  }

  /** Whether it was stopped by a limit of time, an interrupt or the loss of its engine. */
  public boolean wasStopped() {
    return extent.switches().isPresent();
  }

  public BigInteger interleavings() {
    return count(group -> true);
  }

  public BigInteger count(Problem problem) {
    return count(group -> group.problems().contains(problem));
  }

  public BigInteger count(Predicate<OutcomeGroup> wanted) {
    return sum(outcomeGroups.stream().filter(wanted).map(OutcomeGroup::count));
  }

  public boolean has(Problem problem) {
    return has(group -> group.problems().contains(problem));
  }

  public boolean has(Predicate<OutcomeGroup> wanted) {
    return outcomeGroups.stream().anyMatch(wanted);
  }

  /** In how many orders a statement waited. */
  public BigInteger waited() {
    return sum(outcomeGroups.stream().map(OutcomeGroup::waited));
  }

  private static BigInteger sum(Stream<BigInteger> counts) {
    return counts.reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Whether every possible order is covered, and each is shown to be right. */
  public boolean isSafe() {
    return complete()
        && !outcomeGroups.isEmpty()
        && outcomeGroups.stream().noneMatch(group -> group.isWrong() || group.isUndecided());
  }

  ExploredScenario at(Level asked) {
    return new ExploredScenario(engine, asked, extent, outcomeGroups, raced, failedRun);
  }
}
