package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.Unsupported;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Roots, logarithms and powers of numerics, each with the scale that PostgreSQL picks for it. */
public final class NumericPowers {
  private static final double LOG10_OF_E = 0.434294481903252;
  private static final int MAX_EXPONENT = 6000;
  private static final int MAX_OPERAND_DIGITS = 2000;
  private static final int GUARD_DIGITS = 20;
  private static final BigDecimal NEAR_ONE = new BigDecimal("0.1");

  private NumericPowers() {}

  public static BigDecimal sqrt(BigDecimal x) {
    ArithmeticErrors.checkRoot(x.signum());
    return sqrt(x, Numerics.resultScale(Numerics.weight(x) * Numerics.GROUP / 2 + 1, x, x));
  }

  public static BigDecimal sqrt(BigDecimal x, int scale) {
    checkOperandSize(x);
    BigInteger root = x.scaleByPowerOfTen(2 * (scale + 1)).toBigInteger().sqrt();
    return rounded(new BigDecimal(root, scale + 1), scale);
  }

  public static BigDecimal exp(BigDecimal x) {
    double estimate = x.doubleValue();
    if (Math.abs(estimate) >= MAX_EXPONENT) {
      return beyondRange(estimate);
    }
    int magnitude = (int) (estimate * LOG10_OF_E);
    int scale = Numerics.resultScale(magnitude, x, x);
    return rounded(TaylorSeries.exp(x, digits(magnitude, scale)), scale);
  }

  public static BigDecimal ln(BigDecimal x) {
    int magnitude = magnitudeOfLn(x);
    int scale = Numerics.resultScale(magnitude, x, x);
    return rounded(TaylorSeries.ln(x, digits(magnitude, scale)), scale);
  }

  public static BigDecimal log(BigDecimal base, BigDecimal x) {
    int magnitude = -magnitudeOfLn(base) + magnitudeOfLn(x);
    if (base.compareTo(BigDecimal.ONE) == 0) {
      throw ArithmeticErrors.divisionByZero();
    }
    int scale = Numerics.resultScale(magnitude, base, x);
    int digits = digits(magnitude, scale);
    return TaylorSeries.ln(x, digits)
        .divide(TaylorSeries.ln(base, digits), scale, RoundingMode.HALF_UP);
  }

  public static BigDecimal power(BigDecimal base, BigDecimal exponent) {
    checkOperandSize(base);
    checkOperandSize(exponent);
    boolean whole = Numerics.trimScale(exponent).scale() == 0;
    ArithmeticErrors.checkPower(base.signum(), exponent.signum(), whole);
    if (whole && exponent.toBigInteger().bitLength() < Integer.SIZE) {
      return wholePower(base, exponent);
    }
    if (base.signum() == 0) {
      return rounded(base, Numerics.resultScale(0, BigDecimal.ZERO, BigDecimal.ZERO));
    }
    double estimate = TaylorSeries.ln(base.abs(), GUARD_DIGITS).multiply(exponent).doubleValue();
    if (Math.abs(estimate) >= MAX_EXPONENT) {
      return beyondRange(estimate);
    }
    double exact = estimate * LOG10_OF_E;
    if (Math.abs(exact) > 0.5 && Math.abs(exact - Math.rint(exact)) < 1e-7) {
      // The scale then hangs on the rounding errors of PostgreSQL's own eight-digit estimate.
      throw new Unsupported("a fractional numeric power that gives a power of ten");
    }
    int scale = Numerics.resultScale((int) exact, base, exponent);
    int digits = digits((int) exact, scale);
    BigDecimal result =
        TaylorSeries.exp(TaylorSeries.ln(base.abs(), digits).multiply(exponent), digits);
    boolean negative = base.signum() < 0 && exponent.toBigInteger().testBit(0);
    return rounded(negative ? result.negate() : result, scale);
  }

  private static BigDecimal wholePower(BigDecimal base, BigDecimal exponent) {
    int count = exponent.intValue();
    double magnitude = base.signum() == 0 ? 0 : count * TaylorSeries.log10(base);
    if (magnitude > Numerics.MAX_WHOLE_DIGITS || magnitude + 1 < -Numerics.MAX_RESULT_SCALE) {
      return beyondRange(magnitude);
    }
    if (Math.abs((long) count) > 999_999_999 || magnitude > 10 * MAX_OPERAND_DIGITS) {
      throw new Unsupported("a numeric power of this size");
    }
    int scale = Numerics.resultScale((int) magnitude, base, exponent);
    return rounded(base.pow(count, new MathContext(digits((int) magnitude, scale))), scale);
  }

  private static int magnitudeOfLn(BigDecimal x) {
    ArithmeticErrors.checkLogarithm(x.signum());
    checkOperandSize(x);
    BigDecimal distance = x.subtract(BigDecimal.ONE).abs();
    if (distance.compareTo(NEAR_ONE) <= 0) {
      return distance.signum() == 0 ? 0 : Numerics.wholeDigits(distance) - 1;
    }
    return (int) Math.log10(Math.abs(TaylorSeries.log10(x) / LOG10_OF_E));
  }

  private static BigDecimal beyondRange(double logarithm) {
    if (logarithm > 0) {
      throw Numerics.overflow();
    }
    return rounded(BigDecimal.ZERO, Numerics.MAX_RESULT_SCALE);
  }

  private static void checkOperandSize(BigDecimal x) {
    if (x.precision() > MAX_OPERAND_DIGITS || x.scale() > MAX_OPERAND_DIGITS) {
      throw new Unsupported("roots, logarithms and powers of numerics with over 2000 digits");
    }
  }

  private static int digits(int magnitude, int scale) {
    return Math.max(magnitude + scale, 0) + GUARD_DIGITS;
  }

  private static BigDecimal rounded(BigDecimal value, int scale) {
    return Numerics.round(value, scale, RoundingMode.HALF_UP);
  }
}
