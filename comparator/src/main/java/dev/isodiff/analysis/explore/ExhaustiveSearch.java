package dev.isodiff.analysis.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * Runs every possible interleaving, depth first. The work is split by prefix: a thread takes a
 * prefix, and runs all the interleavings that begin with it.
 */
final class ExhaustiveSearch implements SearchStrategy {
  /**
   * Enough prefixes to balance the threads' work, and few enough that little time goes into
   * impossible ones.
   */
  private static final int PREFIXES = 48;

  private record Prefix(String sessionOrder, double share) {}

  private final InterleavingSpace space;
  private final Queue<Prefix> prefixes;
  private final DoubleAdder done = new DoubleAdder();

  ExhaustiveSearch(InterleavingSpace space) {
    this.space = space;
    List<Prefix> found = List.of(new Prefix("", 1));
    for (int place = 0; place < space.length / 2 && found.size() < PREFIXES; place++) {
      found = found.stream().flatMap(prefix -> longer(prefix).stream()).toList();
    }
    prefixes = new ConcurrentLinkedQueue<>(found);
  }

  private List<Prefix> longer(Prefix prefix) {
    int[] left = space.sizes();
    prefix.sessionOrder().chars().forEach(session -> left[session]--);
    List<Prefix> longer = new ArrayList<>();
    for (char session = 0; session < left.length; session++) {
      if (left[session] > 0) {
        double share =
            prefix.share() * left[session] / (space.length - prefix.sessionOrder().length());
        longer.add(new Prefix(prefix.sessionOrder() + session, share));
      }
    }
    return longer;
  }

  @Override
  public void work(InterleavingRunner runs) {
    for (Prefix prefix = prefixes.poll(); prefix != null; prefix = prefixes.poll()) {
      exhaust(prefix, runs);
    }
  }

  private void exhaust(Prefix prefix, InterleavingRunner runs) {
    char[] sessionOrder = Arrays.copyOf(prefix.sessionOrder().toCharArray(), space.length);
    long[] untried = new long[space.length];
    int given = prefix.sessionOrder().length();
    double end = space.shareThrough(sessionOrder, given);
    double position = end - prefix.share();
    while (true) {
      int reached = runs.run(sessionOrder, given, untried);
      int place = space.length - 1;
      while (place >= 0 && untried[place] == 0) {
        place--;
      }
      double next = place < 0 ? end : space.shareThrough(sessionOrder, Math.max(given, reached));
      done.add(next - position);
      position = next;
      if (place < 0) {
        return;
      }
      sessionOrder[place] = (char) Long.numberOfTrailingZeros(untried[place]);
      untried[place] &= untried[place] - 1;
      given = place + 1;
    }
  }

  @Override
  public double progress() {
    return done.sum();
  }

  @Override
  public boolean isComplete() {
    return true;
  }
}
