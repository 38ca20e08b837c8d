package dev.isodiff.reference.types.number;

import dev.isodiff.reference.task.WorkMeter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Two operations on long numbers for which the JDK takes quadratic time. */
public final class Digits {
  private static final int SHORT = 200;

  /** More than the largest numeric needs. */
  private static final int MAX_BITS = 500_000;

  private Digits() {}

  /**
   * Reads digits that have no sign. A number too large for any SQL type comes back as some other
   * number that is too large for any type.
   */
  static BigInteger read(String digits, int radix) {
    if (digits.length() <= SHORT) {
      return new BigInteger(digits, radix);
    }
    int start = 0;
    while (start < digits.length() - 1 && digits.charAt(start) == '0') {
      start++;
    }
    int count = digits.length() - start;
    if (count * Math.log(radix) / Math.log(2) > MAX_BITS) {
      return BigInteger.ONE.shiftLeft(MAX_BITS);
    }
    WorkMeter.charge(Numerics.workOn(count));
    int middle = start + (count + 1) / 2;
    BigInteger high = read(digits.substring(start, middle), radix);
    return middle == digits.length()
        ? high
        : high.multiply(BigInteger.valueOf(radix).pow(digits.length() - middle))
            .add(read(digits.substring(middle), radix));
  }

  /** As {@link BigDecimal#stripTrailingZeros}. */
  public static BigDecimal stripTrailingZeros(BigDecimal value) {
    if (value.precision() <= SHORT) {
      return value.stripTrailingZeros();
    }
    WorkMeter.charge(Numerics.workOn(value));
    String digits = value.unscaledValue().toString();
    int zeros = 0;
    while (digits.charAt(digits.length() - 1 - zeros) == '0') {
      zeros++;
    }
    return value.setScale(value.scale() - zeros, RoundingMode.UNNECESSARY);
  }
}
