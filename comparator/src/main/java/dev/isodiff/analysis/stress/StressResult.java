package dev.isodiff.analysis.stress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Scenario;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * All that {@code stress} measured.
 *
 * @param results by engine, scenario, level and clients
 */
public record StressResult(
    StressPlan plan,
    List<EngineInfo> engines,
    List<LoadResult> results,
    List<RefusedSetup> refusedSetups,
    List<IncompleteReason> incompleteReasons,
    List<Warning> warnings) {
  /** An engine that could not run a scenario at all. */
  public record RefusedSetup(Scenario scenario, EngineInfo engine, Trace.SetupRefused refusal) {}

  /**
   * Measurements on one engine with one number of clients, which differ in one thing.
   *
   * @param byLevel whether that is the level, and not the scenario
   * @param breakers those of them that broke the invariant, with these clients or with any others
   */
  public record Ranking(boolean byLevel, List<LoadResult> fastestFirst, List<LoadResult> breakers) {
    public List<LoadResult> keepers() {
      return fastestFirst.stream()
          .filter(it -> it.keepsInvariant() && !breakers.contains(it))
          .toList();
    }
  }

  /** An engine's measurements, each once although the default level is also a named one. */
  public List<LoadResult> measuredOn(EngineInfo engine) {
    Set<List<Object>> seen = new HashSet<>();
    return results.stream()
        .filter(it -> it.engine().equals(engine))
        .filter(it -> seen.add(List.of(curveOf(it), it.clients())))
        .toList();
  }

  /** Each scenario's levels against each other or, where each has one, the scenarios. */
  public List<Ranking> rankingsOn(EngineInfo engine) {
    List<LoadResult> measured = measuredOn(engine);
    Collection<List<LoadResult>> byScenario = grouped(measured, it -> it.scenario().name());
    if (byScenario.size() > 1
        && byScenario.stream().allMatch(own -> grouped(own, LoadResult::actualLevel).size() == 1)) {
      return List.of(rank(/* byLevel= */ false, measured));
    }
    return byScenario.stream().map(own -> rank(/* byLevel= */ true, own)).toList();
  }

  /** Takes the most clients with which they all were measured. */
  private static Ranking rank(boolean byLevel, List<LoadResult> measured) {
    List<LoadResult> rivals =
        Collections.max(
                grouped(measured, LoadResult::clients),
                Comparator.<List<LoadResult>>comparingInt(List::size)
                    .thenComparingInt(some -> some.get(0).clients()))
            .stream()
            .sorted(Comparator.comparingDouble(LoadResult::perSecond).reversed())
            .toList();
    Set<List<Object>> broken =
        measured.stream()
            .filter(LoadResult::breaksInvariant)
            .map(StressResult::curveOf)
            .collect(toSet());
    return new Ranking(
        byLevel, rivals, rivals.stream().filter(it -> broken.contains(curveOf(it))).toList());
  }

  private static List<Object> curveOf(LoadResult result) {
    return List.of(result.scenario().name(), result.actualLevel());
  }

  private static Collection<List<LoadResult>> grouped(
      List<LoadResult> results, Function<LoadResult, Object> key) {
    return results.stream()
        .collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The refusals of a set-up that no engine took, where the mistake is in the file. */
  public List<RefusedSetup> refusedEverywhere() {
    return refusedSetups.stream()
        .filter(
            one ->
                refusedSetups.stream().filter(it -> it.scenario().equals(one.scenario())).count()
                    == engines.size())
        .toList();
  }
}
