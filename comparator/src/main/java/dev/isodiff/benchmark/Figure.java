package dev.isodiff.benchmark;

import java.util.Locale;

/** One line of the table. */
public sealed interface Figure {
  /** Two measurements of outputs that were checked. */
  record Ratio(Side work, Side baseline, Unit unit, Target target) implements Figure {
    double value() {
      return target.isSpeedUp() ? baseline.amount / work.amount : work.amount / baseline.amount;
    }

    boolean isReached() {
      return target.isSpeedUp() ? value() >= target.bound : value() <= target.bound;
    }
  }

  /** A side failed, or the outputs were not the same. */
  record Withheld(String reason) implements Figure {}

  /** The median of that many runs. */
  record Side(String name, double amount, int runs) {
    public Side {
      if (amount <= 0 || runs < 1) {
        throw new IllegalArgumentException(name + " was not measured");
      }
    }
  }

  /** The least speed-up over the baseline, or else the largest multiple of its cost. */
  record Target(boolean isSpeedUp, double bound) {
    static Target timesFaster(double least) {
      return new Target(true, least);
    }

    static Target atMost(double multiple) {
      return new Target(false, multiple);
    }
  }

  /** What a side's amount counts. */
  enum Unit {
    SECONDS,
    MEGABYTES;

    String format(double amount) {
      if (this == MEGABYTES) {
        return String.format(Locale.ROOT, "%.0f MB", amount);
      }
      if (amount < 1e-3) {
        return String.format(Locale.ROOT, "%.1f µs", amount * 1e6);
      }
      return amount < 1
          ? String.format(Locale.ROOT, "%.0f ms", amount * 1e3)
          : String.format(Locale.ROOT, "%.1f s", amount);
    }
  }
}
