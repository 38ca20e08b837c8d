package dev.isodiff.report.stress;

import dev.isodiff.report.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;

/** Measured numbers as text, with no more digits than a measurement repeats. */
final class Figures {
  private Figures() {}

  /** {@code 0.25}, {@code 3.1}, {@code 47}, {@code 1,427}. */
  static String amount(double value) {
    return value >= 10
        ? Text.number(Math.round(value))
        : BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  /** Only none and all are 0% and 100%. */
  static String percent(double share) {
    if (share > 0 && share < 0.001) {
      return "<0.1%";
    }
    return share < 1 && share >= 0.995 ? ">99%" : amount(100 * share) + "%";
  }

  static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
