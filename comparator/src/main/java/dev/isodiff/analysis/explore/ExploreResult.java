package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The results of one {@code explore} command.
 *
 * @param orders how many orders there are, possible or not
 * @param explorations engine by engine
 * @param migrations from default to default, and at the present level; none without a route
 * @param divergentRun the simplest interleaving at which the engines diverge
 */
public record ExploreResult(
    ExploreRequest request,
    BigInteger orders,
    List<EngineInfo> engines,
    List<ExploredScenario> explorations,
    List<Migration> migrations,
    Optional<DivergentRun> divergentRun,
    List<IncompleteReason> incompleteReasons,
    List<Warning> warnings) {
  public ExploreResult {
    engines = List.copyOf(engines);
    explorations = List.copyOf(explorations);
    migrations = List.copyOf(migrations);
    incompleteReasons = List.copyOf(incompleteReasons);
    warnings = List.copyOf(warnings);
  }

  /**
   * An interleaving at which the engines diverge, run again on them side by side.
   *
   * @param sessions the session of each interleaved step
   * @param comparison holds that order as its one scenario, at one level
   */
  public record DivergentRun(List<String> sessions, Comparison comparison) {}

  /** The explorations that were asked for, and those that a move needed besides. */
  public Stream<ExploredScenario> everyExploration() {
    return Stream.concat(
        explorations.stream(),
        migrations.stream()
            .flatMap(migration -> Stream.of(migration.source(), migration.asIs().target())));
  }

  /** That engine's explorations, weakest level first. */
  public List<ExploredScenario> on(EngineInfo engine) {
    return explorations.stream()
        .filter(it -> it.engine().equals(engine))
        .sorted(ExploredScenario.WEAKEST_FIRST)
        .toList();
  }

  /** The weakest of the levels explored at which no order goes wrong on that engine. */
  public Optional<ExploredScenario> weakestSafe(EngineInfo engine) {
    return on(engine).stream().filter(ExploredScenario::isSafe).findFirst();
  }
}
