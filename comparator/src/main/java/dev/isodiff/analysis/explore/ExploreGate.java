package dev.isodiff.analysis.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether an exploration fails a pipeline. It fails on what was found, and also on what
 * could not be checked: a pass must mean that every order was covered.
 */
public record ExploreGate(Set<Check> checks) {

  /** A finding that a pipeline wants treated as a failure. */
  public enum Check {
    /** An order is not serializable, or breaks the invariant. */
    ANOMALY,
    DEADLOCK,
    /** In some order, two engines at one level give other results or make other steps wait. */
    DIFFERENCE
  }

  /** One reason to fail. */
  public sealed interface Failure {}

  /** That exploration has such orders. */
  public record Found(Check check, ExploredScenario exploration) implements Failure {}

  /** That exploration cannot show that there are none. */
  public record Unchecked(Check check, ExploredScenario exploration) implements Failure {}

  /** Those two do not agree in their counts or outcomes, or in the order that was run on both. */
  public record Differs(ExploredScenario one, ExploredScenario other) implements Failure {}

  /** A step depends on a part of the set-up that this engine did not get. */
  public record NotTranslated(ExploredScenario exploration) implements Failure {}

  /** No second engine ran the script at that level. */
  public record NotCompared(ExploredScenario exploration) implements Failure {}

  public ExploreGate {
    checks = Set.copyOf(checks);
  }

  /** Why that exploration of the result fails. Empty if it passes. */
  public List<Failure> failures(ExploreResult result, ExploredScenario exploration) {
    List<ExploredScenario> others =
        result.explorations().stream()
            .filter(it -> it.level() == exploration.level() && it.failedRun().isEmpty())
            .filter(
                it -> !it.engine().equals(exploration.engine()) && !lacksPartOfSetup(result, it))
            .toList();
    // The reference engine may lack some SQL, as long as another engine answers in its place.
    boolean isStoodInFor =
        exploration.failedRun().isPresent()
            && exploration.engine().isBuiltIn()
            && !others.isEmpty();
    if (isStoodInFor || !result.request().isAskedFor(exploration.level())) {
      return List.of();
    }
    if (!checks.isEmpty() && lacksPartOfSetup(result, exploration)) {
      return List.of(new NotTranslated(exploration));
    }
    List<Failure> failures = new ArrayList<>();
    for (Check check : Check.values()) {
      if (checks.contains(check)) {
        failure(check, result, exploration, others).ifPresent(failures::add);
      }
    }
    return failures;
  }

  private static Optional<Failure> failure(
      Check check,
      ExploreResult result,
      ExploredScenario exploration,
      List<ExploredScenario> others) {

    if ((check == Check.ANOMALY && exploration.has(OutcomeGroup::isWrong))
        || (check == Check.DEADLOCK && exploration.has(Problem.DEADLOCK))) {
      return Optional.of(new Found(check, exploration));
    }
    if (check == Check.DIFFERENCE && exploration.failedRun().isEmpty()) {
      if (others.isEmpty()) {
        return Optional.of(new NotCompared(exploration));
      }
      // Each pair is told once, with the later of its two.
      List<ExploredScenario> earlier =
          result.explorations().subList(0, result.explorations().indexOf(exploration));
      for (ExploredScenario other : others) {
        if (earlier.contains(other) && differ(result, other, exploration)) {
          return Optional.of(new Differs(other, exploration));
        }
      }
    }
    boolean isChecked =
        exploration.complete()
            && !exploration.outcomeGroups().isEmpty()
            && !(check == Check.ANOMALY && exploration.has(ExploreGate::isUnjudged))
            && !(check == Check.DIFFERENCE && exploration.has(OutcomeGroup::merged));
    return isChecked ? Optional.empty() : Optional.of(new Unchecked(check, exploration));
  }

  /** Whether a step depends on something that was not translated for that engine. */
  private static boolean lacksPartOfSetup(ExploreResult result, ExploredScenario exploration) {
    return result
        .request()
        .scenario()
        .translation()
        .flatMap(translation -> translation.into(exploration.engine().flavor()))
        .filter(target -> target.firstDependentStep().isPresent())
        .isPresent();
  }

  /** As for {@code run}, an invariant that holds will do where there is no verdict. */
  private static boolean isUnjudged(OutcomeGroup group) {
    return group.isUndecided() && !group.example().trace().invariantHolds().orElse(false);
  }

  private static boolean differ(
      ExploreResult result, ExploredScenario one, ExploredScenario other) {
    boolean inDivergentRun =
        result.divergentRun().stream()
            .flatMap(run -> run.comparison().levels().stream())
            .filter(level -> level.level() == one.level())
            .flatMap(level -> level.disagreements().stream())
            .anyMatch(it -> it.involves(one.engine()) && it.involves(other.engine()));
    boolean countsAreExact =
        Stream.of(one, other)
            .allMatch(
                it -> it.complete() && it.raced().signum() == 0 && !it.has(OutcomeGroup::merged));
    return inDivergentRun
        || (countsAreExact
            && (!one.waited().equals(other.waited())
                || !hasCountsOf(one, other)
                || !hasCountsOf(other, one)));
  }

  private static boolean hasCountsOf(ExploredScenario one, ExploredScenario other) {
    return other.outcomeGroups().stream()
        .allMatch(group -> one.count(group::meansSameAs).equals(other.count(group::meansSameAs)));
  }
}
