package dev.isodiff.analysis.explore;

import dev.isodiff.scenario.Level;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What changes when an application moves from one engine to another.
 *
 * @param source where it runs now
 * @param asIs the target at the level that is set now, or at its own default if none is
 * @param targets the target at each level explored, weakest first
 */
public record Migration(ExploredScenario source, Change asIs, List<Change> targets) {
  /**
   * How the target's outcomes at one level differ from the source's.
   *
   * @param added those that only the target has
   * @param vanished those that only the source has
   */
  public record Change(
      ExploredScenario target, List<OutcomeGroup> added, List<OutcomeGroup> vanished) {
    static Change between(ExploredScenario source, ExploredScenario target) {
      return new Change(target, onlyIn(target, source), onlyIn(source, target));
    }

    private static List<OutcomeGroup> onlyIn(ExploredScenario one, ExploredScenario other) {
      return one.outcomeGroups().stream()
          .filter(group -> other.outcomeGroups().stream().noneMatch(group::meansSameAs))
          .toList();
    }

    /** Whether every order was run on the target, and each new outcome is shown to be right. */
    boolean addsNothingWrong() {
      return target.complete()
          && !target.outcomeGroups().isEmpty()
          && added.stream().noneMatch(group -> group.isWrong() || group.isUndecided());
    }
  }

  /**
   * The migration between the two default levels, which applies to an application that sets none;
   * then the migration at the present level, if that is another. Each is left out unless both
   * engines ran it.
   */
  static List<Migration> of(
      ExploreRequest request,
      ExploreRequest.Route route,
      List<ExploredScenario> explorations,
      List<ExploredScenario> unaskedDefaults) {
    Optional<Migration> defaults =
        at(
            Level.DEFAULT,
            route,
            Stream.concat(explorations.stream(), unaskedDefaults.stream()).toList());
    Optional<Migration> present =
        at(request.present(), route, explorations)
            .filter(migration -> defaults.isEmpty() || !migration.isBetweenDefaults());
    return Stream.concat(defaults.stream(), present.stream()).toList();
  }

  private static Optional<Migration> at(
      Level level, ExploreRequest.Route route, List<ExploredScenario> explorations) {
    List<ExploredScenario> ran =
        explorations.stream().filter(it -> it.failedRun().isEmpty()).toList();
    Optional<ExploredScenario> source =
        ran.stream()
            .filter(it -> it.engine().id().equals(route.from()) && it.level() == level)
            .findFirst();
    if (source.isEmpty()) {
      return Optional.empty();
    }
    List<Change> targets =
        ran.stream()
            .filter(it -> it.engine().id().equals(route.to()))
            .sorted(ExploredScenario.WEAKEST_FIRST)
            .map(target -> Change.between(source.get(), target))
            .toList();
    return targets.stream()
        .filter(change -> change.target().level() == level)
        .findFirst()
        .map(asIs -> new Migration(source.get(), asIs, targets));
  }

  /** Whether each engine runs at its own default level. */
  public boolean isBetweenDefaults() {
    return Stream.of(source, asIs.target())
        .allMatch(it -> it.actualLevel() == it.engine().defaultLevel());
  }

  /** The weakest level of the target that adds no wrong outcome. */
  public Optional<ExploredScenario> weakestHarmless() {
    return targets.stream().filter(Change::addsNothingWrong).map(Change::target).findFirst();
  }
}
