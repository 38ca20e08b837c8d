package dev.isodiff.analysis.explore.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Some sessions whose steps can be run in any order, again and again, from the same start.
 *
 * @param <O> what a whole run comes to
 */
public interface Explorable<O> {
  /**
   * Makes one run, whose order the driver chooses. Any number of threads may call it.
   *
   * @param driver returns whether it took every step
   * @return empty if it did not
   */
  Optional<Ending<O>> run(Predicate<Execution> driver);

  /** One run in progress. Sessions are numbered from 0. */
  interface Execution {
    /** Takes the steps that come before all others in every order. Call it first. */
    Opening open(boolean observe);

    /**
     * Gives the next step to that session, which neither waits nor has finished.
     *
     * @param observe whether the turn has to tell what was touched
     */
    Turn take(int session, boolean observe);
  }

  /**
   * How every run begins.
   *
   * @param finished one bit for each session that has no step to interleave
   */
  record Opening(
      List<Turn> turns, long finished, boolean readsClockAtBegin, boolean locksDeadRows) {}

  /**
   * How a whole run ended.
   *
   * @param waited whether a statement waited outside the interleaved steps, as in a retry
   * @param raced whether several waiters were freed at once there
   */
  record Ending<O>(O outcome, boolean waited, boolean raced) {}
}
