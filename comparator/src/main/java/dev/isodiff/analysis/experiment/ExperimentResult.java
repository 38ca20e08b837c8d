package dev.isodiff.analysis.experiment;

import dev.isodiff.application.CallTrace;
import dev.isodiff.application.FinishedRun;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What an experiment found.
 *
 * @param outcomes the wrong ones first, and then the simplest first
 * @param undecided why not every order was covered and judged
 * @param unreduced why every order had to be run
 * @param setup the statements that built the starting state
 */
public record ExperimentResult(
    EngineInfo engine,
    Level level,
    List<String> sessions,
    boolean isFixedOrder,
    int runs,
    List<JudgedOutcome> outcomes,
    Optional<Undecided> undecided,
    Optional<String> unreduced,
    List<String> setup,
    List<String> warnings) {

  /** What is wrong with an outcome. */
  public enum Fault {
    BREAKS_INVARIANT,
    THROWS_ERROR,
    NOT_SERIAL
  }

  /**
   * The orders that come to one outcome.
   *
   * @param aborted the sessions that were left out to explain it
   * @param example the simplest of them
   */
  public record JudgedOutcome(
      Optional<Fault> fault, List<String> aborted, BigInteger orders, FinishedRun example) {}

  /** A reason in whole sentences, and the run that showed it, if one did. */
  public record Undecided(String reason, List<CallTrace> steps) {}

  public List<JudgedOutcome> wrong() {
    return outcomes.stream().filter(outcome -> outcome.fault().isPresent()).toList();
  }

  public boolean isSafe() {
    return undecided.isEmpty() && !outcomes.isEmpty() && wrong().isEmpty();
  }
}
