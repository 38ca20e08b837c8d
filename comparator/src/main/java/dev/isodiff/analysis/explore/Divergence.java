package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.Explorer.Explored;
import dev.isodiff.analysis.explore.OutcomeTable.Entry;
import dev.isodiff.analysis.explore.search.CoveredOrder;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An interleaving at which two engines behave differently.
 *
 * @param onlyWaits whether all that is known is that one of them makes a session wait
 */
record Divergence(Interleaving order, Level level, boolean onlyWaits) {
  /** The simplest interleaving at which results differ or, if there is none, at which waits do. */
  static Optional<Divergence> simplest(List<Explored> explored) {
    List<Divergence> found = new ArrayList<>();
    for (Explored one : explored) {
      for (Explored other : explored) {
        if (areComparable(one.exploration(), other.exploration())) {
          amongSimplest(one, other, found);
          amongExamples(one.exploration(), other.exploration(), found);
        }
      }
    }
    return found.stream()
        .min(Comparator.comparing(Divergence::onlyWaits).thenComparing(Divergence::order));
  }

  private static boolean areComparable(ExploredScenario one, ExploredScenario other) {
    return one.level() == other.level()
        && !one.engine().equals(other.engine())
        && one.failedRun().isEmpty()
        && other.failedRun().isEmpty();
  }

  private static void amongSimplest(Explored one, Explored other, List<Divergence> found) {
    Level level = one.exploration().level();
    Map<Interleaving, CoveredOrder<Entry>> others = new HashMap<>();
    other.simplest().forEach(there -> others.put(there.order(), there));
    for (CoveredOrder<Entry> here : one.simplest()) {
      CoveredOrder<Entry> there = others.get(here.order());
      if (!isCertain(here) || (there != null && !isCertain(there))) {
        continue;
      }
      if (there != null && !here.outcome().example().meansSameAs(there.outcome().example())) {
        found.add(new Divergence(here.order(), level, false));
        return;
      }
      if (there == null
          ? isImpossible(here.order(), other)
          : !here.waiting().equals(there.waiting())) {
        found.add(new Divergence(here.order(), level, true));
      }
    }
  }

  private static boolean isCertain(CoveredOrder<Entry> order) {
    return !order.raced() && !order.outcome().example().merged();
  }

  /**
   * Whether an interleaving that is missing from the kept ones must be impossible, because it would
   * have been kept had it run.
   */
  private static boolean isImpossible(Interleaving order, Explored explored) {
    List<CoveredOrder<Entry>> kept = explored.simplest();
    return explored.exploration().complete()
        && (kept.size() < SearchStrategy.SIMPLEST
            || order.compareTo(kept.get(kept.size() - 1).order()) < 0);
  }

  /**
   * An outcome that only one engine has is a divergence too, even if its example is not among the
   * simplest interleavings.
   */
  private static void amongExamples(
      ExploredScenario one, ExploredScenario other, List<Divergence> found) {
    if (!other.complete() || other.outcomeGroups().stream().anyMatch(OutcomeGroup::merged)) {
      return;
    }
    for (OutcomeGroup group : Migration.Change.between(other, one).added()) {
      if (!group.merged() && !group.example().trace().freedTogether()) {
        found.add(new Divergence(group.example().order, one.level(), false));
      }
    }
  }
}
