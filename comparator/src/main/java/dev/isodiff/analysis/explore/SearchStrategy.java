package dev.isodiff.analysis.explore;

/** Chooses which interleavings are run. Several threads share one instance. */
sealed interface SearchStrategy permits ExhaustiveSearch, RandomSample {
  /** Runs orders until there are no more for this thread. */
  void work(InterleavingRunner runs) throws InterruptedException;

  /** From 0 to 1. */
  double progress();

  /** Whether, at the end, every possible order has been run. */
  boolean isComplete();
}
