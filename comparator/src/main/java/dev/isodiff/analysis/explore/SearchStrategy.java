package dev.isodiff.analysis.explore;

/** A way through the orders, which several threads follow together. */
sealed interface SearchStrategy permits ExhaustiveSearch, RandomSample {
  /** Runs orders until there are no more for this thread. */
  void work(InterleavingRunner runs) throws InterruptedException;

  /** From 0 to 1. */
  double progress();

  /** Whether, at the end, every possible order has been run. */
  boolean isComplete();
}
