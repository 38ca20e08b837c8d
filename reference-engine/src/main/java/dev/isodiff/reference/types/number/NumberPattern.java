package dev.isodiff.reference.types.number;

import dev.isodiff.reference.error.Unsupported;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code to_char} of a number, for patterns of {@code 9}, {@code 0}, a point and commas. */
public final class NumberPattern {
  private static final Pattern SUPPORTED =
      Pattern.compile(
          "(FM)?(\\$?)([90]+(?:[,G][90]+)*)(?:[.D]([90]+))?(%?)", Pattern.CASE_INSENSITIVE);

  private NumberPattern() {}

  public static String format(BigDecimal value, String pattern) {
    Matcher parts = SUPPORTED.matcher(pattern);
    if (!parts.matches()) {
      throw new Unsupported("the to_char pattern \"" + pattern + "\"");
    }
    boolean trimmed = parts.group(1) != null;
    String wholeSlots = parts.group(3).replaceAll("[Gg]", ",");
    String fractionSlots = parts.group(4) == null ? "" : parts.group(4);
    BigDecimal rounded = value.setScale(fractionSlots.length(), RoundingMode.HALF_UP);
    String digits = rounded.abs().toPlainString();
    int point = fractionSlots.isEmpty() ? digits.length() : digits.indexOf('.');
    String whole = digits.substring(0, point);
    String fraction = digits.substring(point);
    int slots = wholeSlots.replace(",", "").length();
    if (whole.length() > slots) {
      whole = "#".repeat(slots);
      fraction = fraction.replaceAll("\\d", "#");
    } else if (trimmed) {
      fraction = withoutOptionalZeros(fraction, fractionSlots);
    }
    if (whole.equals("0") && fraction.length() > 1) {
      whole = "";
    }
    String filled = fill(wholeSlots, whole);
    String sign = rounded.signum() < 0 ? "-" : trimmed ? "" : " ";
    String padding = trimmed ? "" : " ".repeat(wholeSlots.length() - filled.length());
    return parts.group(2) + padding + sign + filled + fraction + parts.group(5);
  }

  private static String withoutOptionalZeros(String fraction, String slots) {
    int end = fraction.length();
    while (end > slots.lastIndexOf('0') + 2 && fraction.charAt(end - 1) == '0') {
      end--;
    }
    return fraction.substring(0, end);
  }

  /** Lays the digits into the slots from the right, and zeros back to the first {@code 0}. */
  private static String fill(String slots, String digits) {
    int firstZero = slots.contains("0") ? slots.indexOf('0') : slots.length();
    StringBuilder reversed = new StringBuilder();
    int left = digits.length();
    for (int i = slots.length() - 1; left > 0 || i >= firstZero; i--) {
      if (slots.charAt(i) == ',') {
        reversed.append(',');
      } else {
        reversed.append(left > 0 ? digits.charAt(--left) : '0');
      }
    }
    return reversed.reverse().toString();
  }
}
