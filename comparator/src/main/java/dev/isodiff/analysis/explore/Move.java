package dev.isodiff.analysis.explore;

import java.util.List;
import java.util.Optional;

/**
 * What changes when an application moves from one engine to another.
 *
 * @param source where it runs now
 * @param asIs the target at the level that is set now, or at its own default if none is
 * @param targets the target at each level explored, weakest first
 */
public record Move(Exploration source, Change asIs, List<Change> targets) {
  /**
   * The outcomes of the target at one level, held against the source's.
   *
   * @param added those that only the target has
   * @param vanished those that only the source has
   */
  public record Change(Exploration target, List<Ending> added, List<Ending> vanished) {
    static Change between(Exploration source, Exploration target) {
      return new Change(target, onlyIn(target, source), onlyIn(source, target));
    }

    private static List<Ending> onlyIn(Exploration one, Exploration other) {
      return one.endings().stream()
          .filter(ending -> other.endings().stream().noneMatch(ending::meansSameAs))
          .toList();
    }

    /** Whether every order was run on the target, and each new outcome is shown to be right. */
    boolean addsNothingWrong() {
      return target.complete()
          && !target.endings().isEmpty()
          && added.stream().noneMatch(ending -> ending.isWrong() || ending.isDoubtful());
    }
  }

  /** Empty unless both engines ran the script at the present level. */
  static Optional<Move> of(Request request, Request.Route route, List<Exploration> explorations) {
    List<Exploration> ran = explorations.stream().filter(it -> it.obstacle().isEmpty()).toList();
    Optional<Exploration> source =
        ran.stream()
            .filter(it -> it.engine().id().equals(route.from()) && it.level() == request.present())
            .findFirst();
    if (source.isEmpty()) {
      return Optional.empty();
    }
    List<Change> targets =
        ran.stream()
            .filter(it -> it.engine().id().equals(route.to()))
            .sorted(Exploration.WEAKEST_FIRST)
            .map(target -> Change.between(source.get(), target))
            .toList();
    return targets.stream()
        .filter(change -> change.target().level() == request.present())
        .findFirst()
        .map(asIs -> new Move(source.get(), asIs, targets));
  }

  /** The weakest level of the target that adds no wrong outcome. */
  public Optional<Exploration> weakestHarmless() {
    return targets.stream().filter(Change::addsNothingWrong).map(Change::target).findFirst();
  }
}
