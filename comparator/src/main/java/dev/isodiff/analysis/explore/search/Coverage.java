package dev.isodiff.analysis.explore.search;

import java.math.BigInteger;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The orders that a search has covered so far.
 *
 * @param outcomes what they come to
 * @param switches every possible order with at most this many switches is among them; empty if
 *     every possible order is, and for a sample
 */
public record Coverage<O>(Map<O, Tally> outcomes, OptionalInt switches) {

  /**
   * The orders of one outcome.
   *
   * @param waited in how many a statement waited
   * @param raced in how many one step freed several waiters
   */
  public record Tally(
      BigInteger count, BigInteger waited, BigInteger raced, Interleaving simplest) {
    public Tally plus(Tally other) {
      return new Tally(
          count.add(other.count),
          waited.add(other.waited),
          raced.add(other.raced),
          simplest.compareTo(other.simplest) <= 0 ? simplest : other.simplest);
    }
  }

  public BigInteger orders() {
    BigInteger orders = BigInteger.ZERO;
    for (Tally tally : outcomes.values()) {
      orders = orders.add(tally.count());
    }
    return orders;
  }
}
