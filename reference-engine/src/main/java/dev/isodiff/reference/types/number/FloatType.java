package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.text.Inputs;
import dev.isodiff.reference.types.text.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two widths of floating point. A {@code real} is kept as the double of the same value. */
public enum FloatType {
  REAL("real", 6),
  DOUBLE("double precision", 15);

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final int FORMAT_STEPS = 200;
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final int MIN_PLAIN_EXPONENT = -4;

  private final String displayName;
  private final int reliableDigits;

  FloatType(String displayName, int reliableDigits) {
    this.displayName = displayName;
    this.reliableDigits = reliableDigits;
  }

  public double parse(String text) {
    String number = Inputs.trim(text);
    Matcher decimal = DECIMAL.matcher(number);
    if (decimal.lookingAt()) {
      String read = decimal.group();
      double value = this == REAL ? Float.parseFloat(read) : Double.parseDouble(read);
      if (Double.isInfinite(value) || (value == 0 && !decimal.group(1).matches("[0.]*"))) {
        throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
            "\"" + read + "\" is out of range for type " + displayName);
      }
      if (read.length() == number.length()) {
        return value;
      }
    }
    if (number.matches("(?i)[+-]?nan")) {
      return Double.NaN;
    }
    if (number.matches("(?i)[+-]?inf(inity)?")) {
      return number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (number.matches("(?i)[+-]?(0x|nan\\().*")) {
      throw new Unsupported("floating-point input \"" + text + "\"");
    }
    throw Inputs.invalid(displayName, text);
  }

  public String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    if (value == 0) {
      return sign + "0";
    }
    WorkMeter.charge(FORMAT_STEPS + 4L * Math.abs(Math.getExponent(value)));
    BigDecimal digits = shortest(Math.abs(value)).stripTrailingZeros();
    int exponent = Numerics.wholeDigits(digits) - 1;
    if (exponent >= MIN_PLAIN_EXPONENT && exponent < reliableDigits) {
      return sign + digits.toPlainString();
    }
    return sign
        + digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + Strings.zeroPadded(Math.abs(exponent), 2);
  }

  /** The fewest digits that are nearer to this value than to a neighbour. JDK 17 may print more. */
  private BigDecimal shortest(double value) {
    BigDecimal exact = new BigDecimal(value);
    double below = this == REAL ? Math.nextDown((float) value) : Math.nextDown(value);
    double step = this == REAL ? Math.ulp((float) value) : Math.ulp(value);
    BigDecimal low = exact.add(new BigDecimal(below)).multiply(HALF);
    BigDecimal high = exact.add(new BigDecimal(step).multiply(HALF));
    for (int digits = 1; ; digits++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal candidate = exact.round(new MathContext(digits, mode));
        if (candidate.compareTo(low) > 0 && candidate.compareTo(high) < 0) {
          return candidate;
        }
      }
    }
  }

  public BigDecimal toNumeric(double value) {
    if (!Double.isFinite(value)) {
      throw Numerics.notFinite();
    }
    MathContext reliable = new MathContext(reliableDigits, RoundingMode.HALF_EVEN);
    return Numerics.check(new BigDecimal(value).round(reliable).stripTrailingZeros());
  }

  public double fromInteger(long value) {
    return this == REAL ? (double) (float) value : (double) value;
  }

  /** Rounds a double to this width. */
  public double narrow(double value) {
    return check(value, Double.isInfinite(value), value == 0);
  }

  public double add(double left, double right) {
    return check(left + right, Double.isInfinite(left) || Double.isInfinite(right), true);
  }

  public double multiply(double left, double right) {
    boolean infinite = Double.isInfinite(left) || Double.isInfinite(right);
    return check(left * right, infinite, left == 0 || right == 0);
  }

  public double divide(double left, double right) {
    if (right == 0 && !Double.isNaN(left)) {
      throw ArithmeticErrors.divisionByZero();
    }
    return check(left / right, Double.isInfinite(left), left == 0 || Double.isInfinite(right));
  }

  double check(double exact, boolean mayBeInfinite, boolean mayBeZero) {
    double result = this == REAL ? (float) exact : exact;
    if (Double.isInfinite(result) && !mayBeInfinite) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("value out of range: overflow");
    }
    if (result == 0 && !mayBeZero) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("value out of range: underflow");
    }
    return result;
  }
}
