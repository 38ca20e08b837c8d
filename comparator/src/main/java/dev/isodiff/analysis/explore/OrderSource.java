package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Interleaving;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Chooses orders to be run one by one. Threads share one instance. */
sealed interface OrderSource permits EveryOrder, RandomSample {
  /** The next order to run, or null if there is none. */
  @Nullable Interleaving next() throws InterruptedException;

  /**
   * Takes back an order that has been run.
   *
   * @param waiting after each step that could be given out, one bit for each session that waited
   */
  void report(Interleaving order, List<Long> waiting);

  /** At least this share of the work is done. */
  double progress();

  /** Whether every possible order has been run. */
  boolean isComplete();

  /**
   * Every order with at most this many switches has been run. Empty for a sample, and at the end.
   */
  OptionalInt switchesCovered();
}
