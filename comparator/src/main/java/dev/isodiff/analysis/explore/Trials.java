package dev.isodiff.analysis.explore;

import dev.isodiff.run.Run;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.util.List;

/** Runs one order after another for one thread, and hands those that are possible to the tally. */
final class Trials {
  /** The engine cannot run the script, so there is nothing to count. */
  static final class CannotRun extends RuntimeException {
    final transient Trace trace;

    CannotRun(Trace trace) {
      this.trace = trace;
    }
  }

  private final Orders orders;
  private final Runner runner;
  private final Level level;
  private final Tally tally;
  private int reached;

  Trials(Orders orders, Runner runner, Level level, Tally tally) {
    this.orders = orders;
    this.runner = runner;
    this.level = level;
    this.tally = tally;
  }

  /**
   * Follows the first turns as given. After those it takes the first session that can go on, and
   * notes the others in {@code untried}, one bit a session.
   *
   * @return how many steps could be given out; all of them if the order is possible
   */
  int run(char[] turns, int given, long[] untried) {
    Trace trace = runner.drive(level, run -> reached = issue(run, turns, given, untried));
    if (!(trace instanceof Trace.Ran ran) || ran.endUnknown().isPresent()) {
      throw new CannotRun(trace);
    }
    if (reached == orders.length) {
      tally.add(Order.of(turns), ran);
    }
    return reached;
  }

  private int issue(Run run, char[] turns, int given, long[] untried) {
    orders.opening.forEach(run::issue);
    int[] taken = new int[orders.sessions.size()];
    for (int place = 0; place < orders.length; place++) {
      if (place >= given) {
        long ready = ready(run, taken);
        if (ready == 0) {
          return place;
        }
        turns[place] = (char) Long.numberOfTrailingZeros(ready);
        untried[place] = ready & (ready - 1);
      } else if (run.isWaiting(orders.sessions.get(turns[place]))) {
        return place;
      }
      run.issue(orders.bodies.get(turns[place]).get(taken[turns[place]]++));
    }
    orders.closing.forEach(run::issue);
    return orders.length;
  }

  private long ready(Run run, int[] taken) {
    long ready = 0;
    for (int session = 0; session < taken.length; session++) {
      List<Step> body = orders.bodies.get(session);
      if (taken[session] < body.size() && !run.isWaiting(orders.sessions.get(session))) {
        ready |= 1L << session;
      }
    }
    return ready;
  }
}
