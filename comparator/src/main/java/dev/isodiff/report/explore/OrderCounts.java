package dev.isodiff.report.explore;

import java.math.BigInteger;
import java.util.Locale;

/** Words counts of orders, which can be too large for a {@code long}. */
final class OrderCounts {
  private OrderCounts() {}

  /** {@code 1,024}. */
  static String number(BigInteger number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** {@code 1 order}, {@code 1,024 orders}. */
  static String orders(BigInteger count) {
    return number(count) + (count.equals(BigInteger.ONE) ? " order" : " orders");
  }

  /** The same, but a number of more than 18 digits is only told by its size. */
  static String ordersRoughly(BigInteger count) {
    return count.bitLength() < Long.SIZE
        ? orders(count)
        : "more than 10^" + (count.toString().length() - 1) + " orders";
  }

  /** {@code up to 3 switches}. */
  static String upToSwitches(int switches) {
    return "up to " + switches + (switches == 1 ? " switch" : " switches");
  }
}
