package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Explorable;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.run.Run;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Makes the runs of one script on one engine at one level, and passes each whole one to the {@link
 * OutcomeTable}. Threads may share it.
 */
final class InterleavingRunner {

  /** The engine cannot run the script, so there is nothing to count. */
  static final class CannotRun extends RuntimeException {
    final transient Trace trace;

    CannotRun(Trace trace) {
      this.trace = trace;
    }
  }

  /**
   * How far one order got.
   *
   * @param waiting after each step that could be given out, one bit for each session that waited
   * @param whole present if the order is possible
   */
  record Attempt(List<Long> waiting, Optional<Trace.Ran> whole) {}

  private final InterleavingSpace space;
  private final Runner runner;
  private final Level level;
  private final OutcomeTable outcomes;
  private final AtomicLong runs = new AtomicLong();

  InterleavingRunner(InterleavingSpace space, Runner runner, Level level, OutcomeTable outcomes) {
    this.space = space;
    this.runner = runner;
    this.level = level;
    this.outcomes = outcomes;
  }

  long runs() {
    return runs.get();
  }

  /** Runs that order for as long as it gives no step to a waiting session. */
  Attempt attempt(Interleaving order) {
    List<Long> waiting = new ArrayList<>(space.length);
    Trace.Ran ran =
        requireEnd(runner.drive(level, run -> issue(run, order.sessionOrder(), waiting)));
    return new Attempt(
        waiting, waiting.size() == space.length ? Optional.of(ran) : Optional.empty());
  }

  private void issue(Run run, String order, List<Long> waiting) {
    space.opening.forEach(run::issue);
    int[] taken = new int[space.sessions.size()];
    for (int place = 0; place < space.length; place++) {
      int session = order.charAt(place);
      if (run.isWaiting(space.sessions.get(session))) {
        return;
      }
      run.issue(space.bodies.get(session).get(taken[session]++));
      long waiters = 0;
      for (int other = 0; other < taken.length; other++) {
        waiters |= run.isWaiting(space.sessions.get(other)) ? 1L << other : 0;
      }
      waiting.add(waiters);
    }
    space.closing.forEach(run::issue);
  }

  /** The script as the reduced search sees it. */
  Explorable<OutcomeTable.Entry> asProgram(ScriptCautions cautions) {
    return driver -> {
      ScriptExecution execution = new ScriptExecution(space, cautions);
      AtomicBoolean whole = new AtomicBoolean();
      Trace.Ran ran =
          requireEnd(
              runner.drive(level, 0, execution, run -> whole.set(execution.drive(run, driver))));
      return whole.get()
          ? Optional.of(
              new Explorable.Ending<>(
                  outcomes.find(execution.order(), ran),
                  execution.waitedOutside(ran),
                  execution.racedOutside()))
          : Optional.empty();
    };
  }

  private Trace.Ran requireEnd(Trace trace) {
    runs.incrementAndGet();
    if (!(trace instanceof Trace.Ran ran) || ran.endUnknown().isPresent()) {
      throw new CannotRun(trace);
    }
    return ran;
  }
}
