package dev.isodiff.reference.types.number;

import dev.isodiff.reference.task.WorkMeter;
import java.math.BigDecimal;
import java.math.MathContext;

/** The exponential and the logarithm to any number of significant digits, which the JDK lacks. */
final class TaylorSeries {
  private static final int GUARD_DIGITS = 25;
  private static final int EXTRA_HALVINGS = 10;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private TaylorSeries() {}

  /** Halves the argument until Taylor's series is quick, then squares the sum as often. */
  static BigDecimal exp(BigDecimal x, int digits) {
    MathContext precision = new MathContext(digits + GUARD_DIGITS);
    int halvings = x.toBigInteger().bitLength() + EXTRA_HALVINGS;
    BigDecimal small = x.divide(TWO.pow(halvings), precision);
    BigDecimal sum = BigDecimal.ONE;
    BigDecimal term = small;
    for (int n = 2;
        term.signum() != 0 && -Numerics.wholeDigits(term) < precision.getPrecision();
        n++) {
      WorkMeter.charge(Numerics.workOn(precision.getPrecision()));
      sum = sum.add(term, precision);
      term = term.multiply(small).divide(BigDecimal.valueOf(n), precision);
    }
    for (int i = 0; i < halvings; i++) {
      sum = sum.multiply(sum, precision);
    }
    return sum;
  }

  /** Halley's iteration from the estimate of a double; each round triples the correct digits. */
  static BigDecimal ln(BigDecimal x, int digits) {
    BigDecimal distance = x.subtract(BigDecimal.ONE);
    if (distance.signum() == 0) {
      return BigDecimal.ZERO;
    }
    int wanted = digits + GUARD_DIGITS + Math.max(0, -Numerics.wholeDigits(distance));
    MathContext precision = new MathContext(wanted);
    BigDecimal y = BigDecimal.valueOf(log10(x) * Math.log(10));
    for (int correct = 9; correct < wanted; correct *= 3) {
      BigDecimal power = exp(y, wanted);
      y = y.add(x.subtract(power).multiply(TWO).divide(x.add(power), precision), precision);
    }
    return y;
  }

  /** An estimate for the magnitude of any value but zero, even one that no double can hold. */
  static double log10(BigDecimal x) {
    int exponent = Numerics.wholeDigits(x) - 1;
    BigDecimal mantissa = x.abs().scaleByPowerOfTen(-exponent).round(MathContext.DECIMAL64);
    return Math.log10(mantissa.doubleValue()) + exponent;
  }
}
