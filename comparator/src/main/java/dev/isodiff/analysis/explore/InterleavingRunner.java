package dev.isodiff.analysis.explore;

import dev.isodiff.run.Run;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.util.List;

/**
 * Runs interleavings for one thread, and passes the possible ones to the {@link OutcomeCounter}.
 */
final class InterleavingRunner {
  /** The engine cannot run the script, so there is nothing to count. */
  static final class CannotRun extends RuntimeException {
    final transient Trace trace;

    CannotRun(Trace trace) {
      this.trace = trace;
    }
  }

  private final InterleavingSpace space;
  private final Runner runner;
  private final Level level;
  private final OutcomeCounter counter;
  private int reached;

  InterleavingRunner(InterleavingSpace space, Runner runner, Level level, OutcomeCounter counter) {
    this.space = space;
    this.runner = runner;
    this.level = level;
    this.counter = counter;
  }

  /**
   * Runs one interleaving. The first {@code given} places follow {@code sessionOrder}. At each
   * later place it takes the first session that is not waiting, writes that into {@code
   * sessionOrder}, and records the alternatives in {@code untried}, one bit for each session.
   *
   * @return how many steps could be given out; all of them if the order is possible
   */
  int run(char[] sessionOrder, int given, long[] untried) {
    Trace trace = runner.drive(level, run -> reached = issue(run, sessionOrder, given, untried));
    if (!(trace instanceof Trace.Ran ran) || ran.endUnknown().isPresent()) {
      throw new CannotRun(trace);
    }
    if (reached == space.length) {
      counter.add(Interleaving.of(sessionOrder), ran);
    }
    return reached;
  }

  private int issue(Run run, char[] sessionOrder, int given, long[] untried) {
    space.opening.forEach(run::issue);
    int[] taken = new int[space.sessions.size()];
    for (int place = 0; place < space.length; place++) {
      if (place >= given) {
        long ready = ready(run, taken);
        if (ready == 0) {
          return place;
        }
        sessionOrder[place] = (char) Long.numberOfTrailingZeros(ready);
        untried[place] = ready & (ready - 1);
      } else if (run.isWaiting(space.sessions.get(sessionOrder[place]))) {
        return place;
      }
      run.issue(space.bodies.get(sessionOrder[place]).get(taken[sessionOrder[place]]++));
    }
    space.closing.forEach(run::issue);
    return space.length;
  }

  private long ready(Run run, int[] taken) {
    long ready = 0;
    for (int session = 0; session < taken.length; session++) {
      List<Step> body = space.bodies.get(session);
      if (taken[session] < body.size() && !run.isWaiting(space.sessions.get(session))) {
        ready |= 1L << session;
      }
    }
    return ready;
  }
}
