package dev.isodiff.analysis.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAdder;

/** Every possible order, depth first. Each thread takes the orders with one start at a time. */
final class Enumeration implements Walk {
  /** Enough for the threads to end together, and few enough that little is tried in vain. */
  private static final int STARTS = 48;

  private record Start(String turns, double share) {}

  private final Orders orders;
  private final Queue<Start> starts;
  private final DoubleAdder done = new DoubleAdder();

  Enumeration(Orders orders) {
    this.orders = orders;
    List<Start> found = List.of(new Start("", 1));
    for (int place = 0; place < orders.length / 2 && found.size() < STARTS; place++) {
      found = found.stream().flatMap(start -> longer(start).stream()).toList();
    }
    starts = new ConcurrentLinkedQueue<>(found);
  }

  private List<Start> longer(Start start) {
    int[] left = orders.sizes();
    start.turns().chars().forEach(session -> left[session]--);
    List<Start> longer = new ArrayList<>();
    for (char session = 0; session < left.length; session++) {
      if (left[session] > 0) {
        double share = start.share() * left[session] / (orders.length - start.turns().length());
        longer.add(new Start(start.turns() + session, share));
      }
    }
    return longer;
  }

  @Override
  public void work(Trials trials) {
    for (Start start = starts.poll(); start != null; start = starts.poll()) {
      exhaust(start, trials);
    }
  }

  private void exhaust(Start start, Trials trials) {
    char[] turns = Arrays.copyOf(start.turns().toCharArray(), orders.length);
    long[] untried = new long[orders.length];
    int given = start.turns().length();
    double end = orders.shareThrough(turns, given);
    double position = end - start.share();
    while (true) {
      int reached = trials.run(turns, given, untried);
      int place = orders.length - 1;
      while (place >= 0 && untried[place] == 0) {
        place--;
      }
      double next = place < 0 ? end : orders.shareThrough(turns, Math.max(given, reached));
      done.add(next - position);
      position = next;
      if (place < 0) {
        return;
      }
      turns[place] = (char) Long.numberOfTrailingZeros(untried[place]);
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
