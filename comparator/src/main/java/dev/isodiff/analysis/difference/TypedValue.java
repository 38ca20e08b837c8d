package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Timestamps;
import dev.isodiff.engine.Column.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One value in a server's own spelling; null text is NULL. */
record TypedValue(Kind kind, @Nullable String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
  private static final Pattern HEXADECIMAL = Pattern.compile("\\\\x[0-9a-f]*|0x[0-9A-F]+");
  private static final Pattern TIME_FRACTION =
      Pattern.compile("(?<=:\\d\\d)\\.0+$|(?<=:\\d\\d\\.\\d{1,5})0+$");

  /** MySQL gives a quotient four decimals or more, so a shorter number was not cut by division. */
  private static final int SHORTEST_QUOTIENT_SCALE = 4;

  /** PostgreSQL gives it this many digits or more, which leaves a huge one no decimals. */
  private static final int FEWEST_QUOTIENT_DIGITS = 16;

  private static final MathContext DOUBLE_DIGITS = new MathContext(15);
  private static final MathContext SINGLE_DIGITS = new MathContext(6);

  /** Whether both spell one value. With {@code quotient}, the longer number may be rounded. */
  boolean means(TypedValue other, boolean quotient) {
    String left = text;
    String right = other.text;
    if (left == null || right == null) {
      return left == null && right == null;
    }
    if (either(other, Kind.BIT_STRING) && either(other, Kind.INTEGER)) {
      return decimal(left).equals(other.decimal(right));
    }
    if (left.equals(right)) {
      return true;
    }
    if (isTruth() || other.isTruth()) {
      return truth(left).equals(truth(right));
    }
    if (isVoid() || other.isVoid()) {
      // pg_sleep and pg_advisory_lock return nothing where SLEEP and GET_LOCK return a status.
      return either(other, Kind.INTEGER);
    }
    if (kind.isNumeric() || other.kind.isNumeric()) {
      Optional<BigDecimal> one = number(left);
      Optional<BigDecimal> two = number(right);
      return one.isPresent()
          && two.isPresent()
          && (one.get().compareTo(two.get()) == 0
              || (either(other, Kind.FLOAT) && sameFloat(one.get(), two.get()))
              || (quotient && sameQuotient(one.get(), two.get())));
    }
    if (either(other, Kind.TIMESTAMP) || either(other, Kind.DATE)) {
      return Timestamps.same(left, right);
    }
    if (either(other, Kind.BINARY)) {
      return hexadecimal(left).equalsIgnoreCase(hexadecimal(right));
    }
    if (either(other, Kind.JSON)) {
      return JsonValues.same(left, right);
    }
    if (either(other, Kind.PADDED_TEXT)) {
      return left.stripTrailing().equals(right.stripTrailing());
    }
    return either(other, Kind.OTHER) && withoutIdleZeros(left).equals(withoutIdleZeros(right));
  }

  private boolean either(TypedValue other, Kind wanted) {
    return kind == wanted || other.kind == wanted;
  }

  /** MySQL's truth values are integers, which an {@code expect} line may spell as words. */
  private boolean isTruth() {
    return kind == Kind.BOOLEAN
        || (kind == Kind.INTEGER && text != null && !truth(text).equals(text));
  }

  private boolean isVoid() {
    return kind == Kind.OTHER && "".equals(text);
  }

  private String decimal(String digits) {
    return kind == Kind.BIT_STRING ? new BigInteger("0" + digits, 2).toString() : digits;
  }

  private static String truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "t", "true" -> "1";
      case "f", "false" -> "0";
      default -> text;
    };
  }

  private static String hexadecimal(String bytes) {
    return HEXADECIMAL.matcher(bytes).matches()
        ? bytes.substring(2)
        : HexFormat.of().formatHex(bytes.getBytes(StandardCharsets.UTF_8));
  }

  private static Optional<BigDecimal> number(String text) {
    return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
  }

  private static boolean sameQuotient(BigDecimal left, BigDecimal right) {
    int scale = Math.min(left.scale(), right.scale());
    int digits = Math.min(left.precision(), right.precision());
    return (scale >= SHORTEST_QUOTIENT_SCALE || digits >= FEWEST_QUOTIENT_DIGITS)
        && left.setScale(scale, RoundingMode.HALF_UP)
                .compareTo(right.setScale(scale, RoundingMode.HALF_UP))
            == 0;
  }

  /** A double is exact to 15 digits. MySQL prints a single with 6, PostgreSQL with up to 9. */
  private static boolean sameFloat(BigDecimal left, BigDecimal right) {
    int one = left.stripTrailingZeros().precision();
    int other = right.stripTrailingZeros().precision();
    boolean single =
        Math.min(one, other) == SINGLE_DIGITS.getPrecision() && Math.max(one, other) <= 9;
    MathContext digits = single ? SINGLE_DIGITS : DOUBLE_DIGITS;
    return left.round(digits).compareTo(right.round(digits)) == 0;
  }

  private static String withoutIdleZeros(String time) {
    return TIME_FRACTION.matcher(time).replaceFirst("");
  }
}
