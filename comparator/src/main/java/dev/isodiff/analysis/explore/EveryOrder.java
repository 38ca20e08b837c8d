package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.engine.PollBackoff;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives every order, the simplest first: all with one switch between sessions, then all with two,
 * and so on. It leaves out those that begin in a way that a run has shown to be impossible.
 */
final class EveryOrder implements OrderSource {
  /** Past this many they are forgotten, which costs runs that end early. */
  private static final int REMEMBERED_PREFIXES = 200_000;

  private final int length;
  private final double orders;
  private final int[] left;
  private final char[] order;

  /** How many switches the steps up to and including each place have. */
  private final int[] switchesAt;

  private final Set<String> impossiblePrefixes = new HashSet<>();
  private final List<Interleaving> running = new ArrayList<>();

  /** How many places of {@link #order} are filled. */
  private int filled;

  private int switches;
  private boolean exhausted;
  private long given;

  EveryOrder(InterleavingSpace space) {
    length = space.length;
    orders = space.count().doubleValue();
    left = space.sizes();
    order = new char[length];
    switchesAt = new int[length];
  }

  @Override
  public synchronized @Nullable Interleaving next() {
    exhausted = exhausted || (length == 0 ? given > 0 : !advance());
    if (exhausted) {
      return null;
    }
    given++;
    running.add(new Interleaving(new String(order), switches));
    return running.get(running.size() - 1);
  }

  /** Backtracks to the next order with this many switches, or else with more. */
  private boolean advance() {
    int candidate = 0;
    if (filled == length) {
      int keep = 1;
      while (keep < length && !isImpossible(keep)) {
        keep++;
      }
      while (filled >= keep) {
        candidate = takeBack() + 1;
      }
    }
    while (filled < length) {
      if (candidate < left.length) {
        candidate = place(candidate) ? 0 : candidate + 1;
      } else if (filled > 0) {
        candidate = takeBack() + 1;
      } else if (++switches < length) {
        PollBackoff.stopIfInterrupted();
        candidate = 0;
      } else {
        return false;
      }
    }
    return true;
  }

  private boolean place(int session) {
    if (left[session] == 0) {
      return false;
    }
    switchesAt[filled] =
        filled == 0 ? 0 : switchesAt[filled - 1] + (order[filled - 1] == session ? 0 : 1);
    order[filled++] = (char) session;
    left[session]--;
    if (canEndWith(switches - switchesAt[filled - 1], session) && !isImpossible(filled)) {
      return true;
    }
    takeBack();
    return false;
  }

  private int takeBack() {
    int session = order[--filled];
    left[session]++;
    return session;
  }

  /** Whether the steps that are left could follow that session's with so many switches. */
  private boolean canEndWith(int more, int last) {
    int steps = length - filled;
    int fewest = 0;
    int most = steps;
    for (int session = 0; session < left.length; session++) {
      fewest += left[session] > 0 && session != last ? 1 : 0;
      // Each step of another session can bring two switches at most.
      most = Math.min(most, 2 * (steps - left[session]) + (session == last ? 0 : 1));
    }
    return fewest <= more && more <= most;
  }

  private boolean isImpossible(int places) {
    return !impossiblePrefixes.isEmpty()
        && impossiblePrefixes.contains(new String(order, 0, places));
  }

  @Override
  public synchronized void report(Interleaving run, List<Long> waiting) {
    running.remove(run);
    if (impossiblePrefixes.size() > REMEMBERED_PREFIXES) {
      impossiblePrefixes.clear();
    }
    String sessions = run.sessionOrder();
    if (waiting.size() < length) {
      impossiblePrefixes.add(sessions.substring(0, waiting.size() + 1));
    }
    for (int place = 0; place < waiting.size(); place++) {
      for (long waiters = waiting.get(place); waiters != 0; waiters &= waiters - 1) {
        impossiblePrefixes.add(
            sessions.substring(0, place + 1) + (char) Long.numberOfTrailingZeros(waiters));
      }
    }
  }

  @Override
  public synchronized double progress() {
    return Math.min(1, (double) given / orders);
  }

  @Override
  public synchronized boolean isComplete() {
    return exhausted && running.isEmpty();
  }

  @Override
  public synchronized OptionalInt switchesCovered() {
    if (isComplete()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of((running.isEmpty() ? switches : running.get(0).switches()) - 1);
  }
}
