package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.Unsupported;
import java.math.BigDecimal;

/**
 * Roots, logarithms and powers of doubles. PostgreSQL takes them from the C library, which nearly
 * always rounds correctly. {@link Math} often does not, so it only decides the special cases.
 */
public final class FloatPowers {
  private static final int DIGITS = 20;

  /** The C library errs by up to 0.52 of the last place, so it may round either way beyond this. */
  private static final BigDecimal SAFE_DISTANCE = new BigDecimal("0.48");

  private FloatPowers() {}

  public static double sqrt(double x) {
    ArithmeticErrors.checkRoot(x);
    return Math.sqrt(x);
  }

  public static double exp(double x) {
    double estimate =
        FloatType.DOUBLE.check(Math.exp(x), Double.isInfinite(x), Double.isInfinite(x));
    return Double.isFinite(x) ? rounded(TaylorSeries.exp(new BigDecimal(x), DIGITS)) : estimate;
  }

  public static double ln(double x) {
    ArithmeticErrors.checkLogarithm(x);
    return Double.isFinite(x) ? rounded(TaylorSeries.ln(new BigDecimal(x), DIGITS)) : x;
  }

  /** C libraries round this one loosely, each in its own way, so only exact results are given. */
  public static double log10(double x) {
    ArithmeticErrors.checkLogarithm(x);
    double whole = Math.rint(Math.log10(x));
    if (Double.isFinite(x) && Double.parseDouble("1e" + (int) whole) != x) {
      throw new Unsupported("log of a double precision that is no power of ten");
    }
    return whole;
  }

  public static double power(double base, double exponent) {
    if (base == 1 || exponent == 0 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    if (Double.isNaN(base) || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    ArithmeticErrors.checkPower(base, exponent, Math.rint(exponent) == exponent);
    double estimate = Math.pow(base, exponent);
    if (base == 0 || Double.isInfinite(base) || Double.isInfinite(exponent)) {
      return estimate;
    }
    double sign = FloatType.DOUBLE.check(estimate, false, false);
    BigDecimal magnitude = new BigDecimal(Math.abs(base));
    BigDecimal result =
        exponent > 0 && exponent <= Long.SIZE && Math.rint(exponent) == exponent
            ? magnitude.pow((int) exponent)
            : TaylorSeries.exp(
                TaylorSeries.ln(magnitude, DIGITS).multiply(new BigDecimal(exponent)), DIGITS);
    return Math.copySign(rounded(result), sign);
  }

  private static double rounded(BigDecimal exact) {
    double nearest = FloatType.DOUBLE.check(exact.doubleValue(), false, true);
    BigDecimal distance = exact.subtract(new BigDecimal(nearest)).abs();
    if (distance.compareTo(new BigDecimal(Math.ulp(nearest)).multiply(SAFE_DISTANCE)) > 0) {
      throw new Unsupported("a floating-point result whose last digit depends on the C library");
    }
    return nearest;
  }
}
