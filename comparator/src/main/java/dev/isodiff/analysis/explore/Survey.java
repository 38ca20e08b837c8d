package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Gap;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that one {@code explore} command found.
 *
 * @param orders how many orders there are, possible or not
 * @param explorations those that were finished, engine by engine
 * @param moves from default to default, and at the present level; none without a route
 * @param parting the simplest order at which the engines part, run side by side as a scenario
 */
public record Survey(
    Request request,
    BigInteger orders,
    List<EngineInfo> engines,
    List<Exploration> explorations,
    List<Move> moves,
    Optional<Split> parting,
    List<Gap> gaps,
    List<Warning> warnings) {
  public Survey {
    engines = List.copyOf(engines);
    explorations = List.copyOf(explorations);
    moves = List.copyOf(moves);
    gaps = List.copyOf(gaps);
    warnings = List.copyOf(warnings);
  }

  /**
   * An order at which the engines part.
   *
   * @param sessions the session of each interleaved step
   * @param comparison holds that order as its one scenario, at one level
   */
  public record Split(List<String> sessions, Comparison comparison) {}

  /** The explorations that were asked for, and those that a move needed besides. */
  public Stream<Exploration> everyExploration() {
    return Stream.concat(
        explorations.stream(),
        moves.stream().flatMap(move -> Stream.of(move.source(), move.asIs().target())));
  }

  /** That engine's explorations, weakest level first. */
  public List<Exploration> on(EngineInfo engine) {
    return explorations.stream()
        .filter(it -> it.engine().equals(engine))
        .sorted(Exploration.WEAKEST_FIRST)
        .toList();
  }

  /** The weakest of the levels explored at which no order goes wrong on that engine. */
  public Optional<Exploration> weakestSafe(EngineInfo engine) {
    return on(engine).stream().filter(Exploration::isSafe).findFirst();
  }
}
