package dev.isodiff.analysis.comparison;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.difference.RunDifferences;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Translation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds where the runs of one scenario at one level disagree, and where that cannot be told. */
final class Disagreements {
  private final ResultComparator comparator;
  private final Optional<Translation> translation;
  private final List<Difference> raced;
  private final List<Disagreement> found = new ArrayList<>();
  private final List<Difference> notCompared = new ArrayList<>();

  /** Two outcomes, and what was found between them. */
  private record Pair(
      ObservedRun left,
      ObservedRun right,
      List<Difference> differences,
      List<Difference> unknown) {}

  /**
   * Compares each pair of servers. If PostgreSQL took part, the reference engine is compared with
   * it alone, so that no difference is reported twice.
   */
  Disagreements(
      List<EngineRun> all, ResultComparator comparator, Optional<Translation> translation) {
    this.translation = translation;
    this.comparator = comparator;
    List<EngineRun> runs = all.stream().filter(run -> run.ran().isPresent()).toList();
    raced = Race.placesIn(runs);
    List<EngineRun> servers = runs.stream().filter(run -> !run.engine().isBuiltIn()).toList();
    Optional<EngineRun> modelled =
        servers.stream().filter(run -> run.engine().isModelledServer()).findFirst();
    for (int index = 0; index < servers.size(); index++) {
      for (EngineRun other : servers.subList(index + 1, servers.size())) {
        compare(servers.get(index), other);
      }
    }
    for (EngineRun model : runs.stream().filter(run -> run.engine().isBuiltIn()).toList()) {
      for (EngineRun server : modelled.map(List::of).orElse(servers)) {
        compare(model, server);
      }
    }
  }

  /** The steps in order, then the final tables. */
  List<Disagreement> disagreements() {
    return found.stream().sorted(Comparator.comparing(it -> position(it.difference()))).toList();
  }

  /**
   * The places that could not be compared, in the same order. A place where some engines are known
   * to disagree is left out.
   */
  List<Difference> notCompared() {
    return notCompared.stream()
        .filter(place -> found.stream().noneMatch(it -> it.difference().samePlaceAs(place)))
        .sorted(Comparator.comparing(Disagreements::position))
        .toList();
  }

  /** The script's steps come first, then those of retries, then the final tables. */
  private static int position(Difference place) {
    return place instanceof Difference.AtStep at
        ? at.step() + (at.inRetry() ? Trace.Ran.END / 2 : 0)
        : Trace.Ran.END;
  }

  /**
   * Where an engine has several outcomes (a race), only the closest pair of outcomes is reported.
   */
  private void compare(EngineRun left, EngineRun right) {
    List<Pair> candidates = new ArrayList<>();
    for (Race.Variant one : left.variants()) {
      for (Race.Variant other : right.variants()) {
        RunDifferences between = comparator.compare(one.run(), other.run());
        TranslationEffects effects =
            new TranslationEffects(
                translation,
                one.run().trace(),
                left.engine().flavor(),
                other.run().trace(),
                right.engine().flavor());
        List<Difference> differences = new ArrayList<>();
        List<Difference> unknown = new ArrayList<>(between.unknown());
        between
            .differences()
            .forEach(place -> (effects.explain(place) ? unknown : differences).add(place));
        candidates.add(
            new Pair(one.run(), other.run(), withoutRaces(differences), withoutRaces(unknown)));
      }
    }
    Pair closest =
        candidates.stream().min(Comparator.comparing(it -> it.differences().size())).orElseThrow();
    for (Difference place : closest.differences()) {
      found.add(
          new Disagreement(
              new Disagreement.Side(
                  left.engine(),
                  closest.left().trace(),
                  comparator.oddRows(place, closest.left(), closest.right())),
              new Disagreement.Side(
                  right.engine(),
                  closest.right().trace(),
                  comparator.oddRows(place, closest.right(), closest.left())),
              place,
              comparator.differOnlyInKeys(place, closest.left(), closest.right())));
    }
    closest.unknown().stream()
        .filter(place -> notCompared.stream().noneMatch(place::samePlaceAs))
        .toList()
        .forEach(notCompared::add);
  }

  private List<Difference> withoutRaces(List<Difference> places) {
    return places.stream().filter(place -> raced.stream().noneMatch(place::samePlaceAs)).toList();
  }
}
