package dev.isodiff.analysis.explore;

/** A way through the orders, which several threads follow together. */
sealed interface Walk permits Enumeration, Sample {
  /** Runs orders until there are no more for this thread. */
  void work(Trials trials) throws InterruptedException;

  /** From 0 to 1. */
  double progress();

  /** Whether, at the end, every possible order has been run. */
  boolean isComplete();
}
