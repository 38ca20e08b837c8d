package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.CoveredOrder;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A way to cover the orders of one script on one engine at one level. Threads share one instance.
 */
sealed interface SearchStrategy permits OneByOne, ReducedStrategy {
  /** How many of the simplest orders are kept, for comparison with another engine's. */
  int SIMPLEST = 5000;

  /** Makes runs until there are no more for this thread. */
  void work() throws InterruptedException;

  /** What has been covered. It may be asked at any moment. */
  Coverage<OutcomeTable.Entry> coverage();

  /** Whether every possible order has been covered. */
  boolean isComplete(Coverage<OutcomeTable.Entry> coverage);

  /** At least this share of the work is done; empty if that cannot be told. */
  OptionalDouble progress();

  /** The {@link #SIMPLEST} simplest of the orders covered, in that order. */
  List<CoveredOrder<OutcomeTable.Entry>> simplest();
}
