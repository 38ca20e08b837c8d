package dev.isodiff.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;

/** One line of the benchmark's table. */
public sealed interface Measurement {
  /** The two sides' measurements. Their outputs were checked to be equal. */
  record Ratio(Median work, Median baseline, Unit unit, Threshold target) implements Measurement {
    double value() {
      return target.isSpeedUp() && unit != Unit.COMMITS_A_SECOND
          ? baseline.amount / work.amount
          : work.amount / baseline.amount;
    }

    boolean isReached() {
      return target.isSpeedUp() ? value() >= target.bound : value() <= target.bound;
    }
  }

  /** The percentage of each side's transactions that failed, and how far apart the two may be. */
  record FailureRates(
      String work,
      double workPercent,
      String baseline,
      double baselinePercent,
      int runs,
      double mostApart)
      implements Measurement {
    double pointsApart() {
      return Math.abs(workPercent - baselinePercent);
    }
  }

  /** A side failed, or the outputs were not the same. */
  record Withheld(String reason) implements Measurement {}

  /** The median of that many runs. */
  record Median(String name, double amount, int runs) {
    public Median {
      if (amount <= 0 || runs < 1) {
        throw new IllegalArgumentException(name + " was not measured");
      }
    }
  }

  /** The least speed-up over the baseline, or else the largest multiple of its cost. */
  record Threshold(boolean isSpeedUp, double bound) {
    static Threshold timesFaster(double least) {
      return new Threshold(true, least);
    }

    static Threshold atMost(double multiple) {
      return new Threshold(false, multiple);
    }
  }

  /** What a side's amount counts. */
  enum Unit {
    SECONDS,
    MEGABYTES,
    COMMITS_A_SECOND;

    String format(double amount) {
      if (this == COMMITS_A_SECOND) {
        return rounded(amount) + " commits a second";
      }
      if (this == MEGABYTES) {
        return rounded(amount) + " MB";
      }
      if (amount < 1e-3) {
        return rounded(amount * 1e6) + " µs";
      }
      return amount < 1 ? rounded(amount * 1e3) + " ms" : rounded(amount) + " s";
    }
  }

  /** To three digits at most, which is more than a wall clock repeats. */
  static String rounded(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
