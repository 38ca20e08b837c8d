package dev.isodiff.reference.types.number;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.text.Inputs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Arbitrary precision. A value's scale is the one that it prints with, and is never negative.
 * PostgreSQL keeps digits in groups of four, which shows in the scale of a quotient. NaN and the
 * infinities are left out.
 */
public final class Numerics {
  static final int MAX_WHOLE_DIGITS = 131_072;
  static final int MAX_RESULT_SCALE = 1000;
  static final int GROUP = 4;
  private static final int MAX_SCALE = 16_383;
  private static final int SIGNIFICANT_DIGITS = 16;
  private static final String DIGITS = "\\d++(?:_\\d++)*+";
  private static final Pattern DECIMAL =
      Pattern.compile("([+-]?(?:D\\.?(?:(?<=\\.)D)?|\\.D))(?:[eE]([+-]?D))?".replace("D", DIGITS));

  private Numerics() {}

  public static BigDecimal parse(String text) {
    String trimmed = Inputs.trim(text);
    Matcher decimal = DECIMAL.matcher(trimmed);
    if (decimal.matches()) {
      BigDecimal value = decimalOf(decimal.group(1).replace("_", ""));
      if (decimal.group(2) != null) {
        BigInteger exponent = requireNonNull(IntegerType.read(decimal.group(2)));
        if (exponent.abs().bitLength() >= Integer.SIZE - 1) {
          throw overflow();
        }
        value = value.scaleByPowerOfTen(exponent.intValue());
      }
      return check(value);
    }
    BigInteger whole = IntegerType.read(trimmed);
    if (whole != null) {
      return check(new BigDecimal(whole));
    }
    if (trimmed.matches("(?i)nan|[+-]?inf(inity)?")) {
      throw notFinite();
    }
    throw Inputs.invalid("numeric", text);
  }

  /** Reads digits with an optional sign and point. */
  private static BigDecimal decimalOf(String text) {
    int point = text.indexOf('.');
    BigInteger unscaled = requireNonNull(IntegerType.read(text.replace(".", "")));
    return new BigDecimal(unscaled, point < 0 ? 0 : text.length() - point - 1);
  }

  /**
   * The steps of {@link WorkMeter} for one operation on the number. Zero if it is of usual size.
   */
  public static long workOn(BigDecimal value) {
    return workOn(Math.max(value.precision(), value.scale()));
  }

  static long workOn(int digits) {
    return digits < 20 ? 0 : (long) (digits * Math.sqrt(digits) / 8);
  }

  public static int compare(BigDecimal left, BigDecimal right) {
    if (left.scale() != right.scale()) {
      // One of them has to be multiplied first.
      WorkMeter.charge(workOn(left) + workOn(right));
    }
    return left.compareTo(right);
  }

  /** Refuses what the format cannot hold, and lifts a negative scale to zero. */
  public static BigDecimal check(BigDecimal value) {
    if (value.scale() > MAX_SCALE
        || (value.signum() != 0 && wholeDigits(value) > MAX_WHOLE_DIGITS)) {
      throw overflow();
    }
    WorkMeter.charge(value.scale() < 0 && value.signum() != 0 ? workOn(wholeDigits(value)) : 0);
    return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  /** Applies the modifiers of {@code numeric(precision, scale)}. */
  public static BigDecimal fit(BigDecimal value, int precision, int scale) {
    BigDecimal rounded = round(value, scale, RoundingMode.HALF_UP);
    if (rounded.signum() != 0 && wholeDigits(rounded) > precision - scale) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("numeric field overflow");
    }
    return rounded;
  }

  public static BigDecimal round(BigDecimal value, long scale, RoundingMode mode) {
    long bounded = Math.max(-MAX_WHOLE_DIGITS - 1, Math.min(scale, MAX_SCALE));
    return check(value.setScale((int) bounded, mode));
  }

  public static BigDecimal trimScale(BigDecimal value) {
    return value.scale() == 0 ? value : check(Digits.stripTrailingZeros(value));
  }

  public static BigDecimal multiply(BigDecimal left, BigDecimal right) {
    BigDecimal product = left.multiply(right);
    return round(product, product.scale(), RoundingMode.HALF_UP);
  }

  public static BigDecimal divide(BigDecimal left, BigDecimal right) {
    requireDivisor(right);
    int weight = weight(left) - weight(right) - (leadingGroup(left) <= leadingGroup(right) ? 1 : 0);
    return check(
        left.divide(right, resultScale(weight * GROUP, left, right), RoundingMode.HALF_UP));
  }

  /** The quotient without its fraction. */
  public static BigDecimal quotient(BigDecimal left, BigDecimal right) {
    requireDivisor(right);
    return check(left.divide(right, 0, RoundingMode.DOWN));
  }

  public static BigDecimal remainder(BigDecimal left, BigDecimal right) {
    return left.subtract(quotient(left, right).multiply(right));
  }

  /** The bytes of the value on disk, without the length word. */
  public static int size(BigDecimal value) {
    int groups = 0;
    if (value.signum() != 0) {
      groups = weight(value) - Math.floorDiv(-Digits.stripTrailingZeros(value).scale(), GROUP) + 1;
    }
    boolean shortHeader = value.scale() < 64 && weight(value) >= -64 && weight(value) < 64;
    return (shortHeader ? 2 : 4) + 2 * groups;
  }

  /** A scale that gives a result of this magnitude 16 digits, and loses none of an operand's. */
  static int resultScale(int magnitude, BigDecimal left, BigDecimal right) {
    int scale = Math.max(SIGNIFICANT_DIGITS - magnitude, Math.max(left.scale(), right.scale()));
    return Math.min(scale, MAX_RESULT_SCALE);
  }

  /** The power of 10,000 of the first group of digits. */
  static int weight(BigDecimal value) {
    return value.signum() == 0 ? 0 : Math.floorDiv(wholeDigits(value) - 1, GROUP);
  }

  /** The digits before the point, or minus the zeros after it. */
  static int wholeDigits(BigDecimal value) {
    return value.precision() - value.scale();
  }

  private static int leadingGroup(BigDecimal value) {
    return value.abs().scaleByPowerOfTen(-GROUP * weight(value)).intValue();
  }

  private static void requireDivisor(BigDecimal divisor) {
    if (divisor.signum() == 0) {
      throw ArithmeticErrors.divisionByZero();
    }
  }

  static Unsupported notFinite() {
    return new Unsupported("NaN and infinity of type numeric");
  }

  static SqlError overflow() {
    return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("value overflows numeric format");
  }
}
