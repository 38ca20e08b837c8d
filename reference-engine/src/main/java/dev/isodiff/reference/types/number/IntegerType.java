package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.text.Inputs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The three widths of integer, with arithmetic that fails rather than wraps. */
public enum IntegerType {
  SMALLINT("smallint", Short.SIZE),
  INTEGER("integer", Integer.SIZE),
  BIGINT("bigint", Long.SIZE);

  private final String displayName;
  private final int bits;

  IntegerType(String displayName, int bits) {
    this.displayName = displayName;
    this.bits = bits;
  }

  /** Reads a signed whole number in base 2, 8, 10 or 16, or gives null if the text is none. */
  public static @Nullable BigInteger read(String text) {
    boolean negative = text.startsWith("-");
    int start = negative || text.startsWith("+") ? 1 : 0;
    int radix = 10;
    if (text.startsWith("0", start) && text.length() > start + 2) {
      radix =
          switch (text.charAt(start + 1)) {
            case 'x', 'X' -> 16;
            case 'o', 'O' -> 8;
            case 'b', 'B' -> 2;
            default -> 10;
          };
    }
    boolean afterDigit = radix != 10;
    StringBuilder digits = new StringBuilder();
    for (int i = radix == 10 ? start : start + 2; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 128 && Character.digit(c, radix) >= 0) {
        digits.append(c);
      } else if (c != '_' || !afterDigit) {
        return null;
      }
      afterDigit = c != '_';
    }
    if (!afterDigit) {
      return null;
    }
    BigInteger magnitude = Digits.read(digits.toString(), radix);
    return negative ? magnitude.negate() : magnitude;
  }

  public long parse(String text) {
    BigInteger value = read(Inputs.trim(text));
    if (value == null && !overflowsEarly(Inputs.trim(text))) {
      throw Inputs.invalid(displayName, text);
    }
    if (value == null || value.bitLength() >= bits) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "value \"" + text + "\" is out of range for type " + displayName);
    }
    return value.longValue();
  }

  /** PostgreSQL reads digit by digit, and so may overflow before it sees what is no digit. */
  private boolean overflowsEarly(String text) {
    Matcher start = Pattern.compile("[+-]?(\\d++(?:_\\d++)*+)").matcher(text);
    if (!start.lookingAt()) {
      return false;
    }
    BigInteger allButLast = Digits.read(start.group(1).replace("_", ""), 10).divide(BigInteger.TEN);
    return allButLast.compareTo(BigInteger.ONE.shiftLeft(bits - 1).divide(BigInteger.TEN)) > 0;
  }

  /** Drops the high bits, as C does in a shift. */
  public long wrap(long value) {
    return value << (Long.SIZE - bits) >> (Long.SIZE - bits);
  }

  public long check(long value) {
    if (wrap(value) != value) {
      throw outOfRange();
    }
    return value;
  }

  public long check(BigInteger value) {
    if (value.bitLength() >= bits) {
      throw outOfRange();
    }
    return value.longValue();
  }

  /** Rounds half away from zero. */
  public long round(BigDecimal value) {
    return check(value.setScale(0, RoundingMode.HALF_UP).toBigInteger());
  }

  /** Rounds half to even. */
  public long round(double value) {
    double rounded = Math.rint(value);
    if (Double.isNaN(rounded) || rounded < -0x1p63 || rounded >= 0x1p63) {
      throw outOfRange();
    }
    return check((long) rounded);
  }

  public long add(long left, long right) {
    long sum = left + right;
    if (((left ^ sum) & (right ^ sum)) < 0) {
      throw outOfRange();
    }
    return check(sum);
  }

  public long subtract(long left, long right) {
    long difference = left - right;
    if (((left ^ right) & (left ^ difference)) < 0) {
      throw outOfRange();
    }
    return check(difference);
  }

  public long multiply(long left, long right) {
    long product = left * right;
    if (Math.multiplyHigh(left, right) != product >> (Long.SIZE - 1)) {
      throw outOfRange();
    }
    return check(product);
  }

  public long divide(long left, long right) {
    if (right == 0) {
      throw ArithmeticErrors.divisionByZero();
    }
    return right == -1 ? subtract(0, left) : left / right;
  }

  public long remainder(long left, long right) {
    if (right == 0) {
      throw ArithmeticErrors.divisionByZero();
    }
    return left % right;
  }

  private SqlError outOfRange() {
    return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(displayName + " out of range");
  }
}
