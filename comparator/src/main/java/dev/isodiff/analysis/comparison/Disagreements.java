package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds where the runs of one scenario at one level disagree. */
final class Disagreements {
  private final Meaning meaning;
  private final List<Difference> raced;

  private Disagreements(Meaning meaning, List<EngineRun> runs) {
    this.meaning = meaning;
    this.raced = Race.placesIn(runs);
  }

  /**
   * Compares each server with each other. The reference engine is held against the PostgreSQL that
   * it models, where there is one, so that no difference is told twice.
   */
  static List<Disagreement> among(List<EngineRun> all, Meaning meaning) {
    List<EngineRun> runs = all.stream().filter(run -> run.ran().isPresent()).toList();
    List<EngineRun> servers = runs.stream().filter(run -> !run.engine().isBuiltIn()).toList();
    Optional<EngineRun> modelled =
        servers.stream().filter(run -> run.engine().isPostgresServer()).findFirst();
    Disagreements finder = new Disagreements(meaning, runs);
    List<Disagreement> found = new ArrayList<>();
    for (int index = 0; index < servers.size(); index++) {
      for (EngineRun other : servers.subList(index + 1, servers.size())) {
        found.addAll(finder.between(servers.get(index), other));
      }
    }
    for (EngineRun model : runs.stream().filter(run -> run.engine().isBuiltIn()).toList()) {
      for (EngineRun server : modelled.map(List::of).orElse(servers)) {
        found.addAll(finder.between(model, server));
      }
    }
    found.sort(Comparator.comparing(Disagreements::moment));
    return found;
  }

  /** The script's steps come first, then those of retries, then the final tables. */
  private static int moment(Disagreement found) {
    if (!(found.difference() instanceof Difference.AtStep at)) {
      return Trace.Ran.END;
    }
    return at.step() + (at.inRetry() ? found.left().trace().steps().size() : 0);
  }

  /** Where timing chooses, two engines differ only as much as their closest outcomes do. */
  private List<Disagreement> between(EngineRun left, EngineRun right) {
    List<List<Disagreement>> candidates = new ArrayList<>();
    for (Trace.Ran one : left.outcomes()) {
      for (Trace.Ran other : right.outcomes()) {
        candidates.add(
            meaning.differences(one, other).stream()
                .filter(difference -> raced.stream().noneMatch(difference::samePlaceAs))
                .map(
                    difference ->
                        new Disagreement(
                            new Disagreement.Side(
                                left.engine(), one, meaning.oddRows(difference, one, other)),
                            new Disagreement.Side(
                                right.engine(), other, meaning.oddRows(difference, other, one)),
                            difference))
                .toList());
      }
    }
    return candidates.stream().min(Comparator.comparing(List::size)).orElseThrow();
  }
}
