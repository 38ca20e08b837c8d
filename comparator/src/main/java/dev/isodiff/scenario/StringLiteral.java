package dev.isodiff.scenario;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A string's value, and where each of its characters stands in the request. */
public final class StringLiteral {
  private static final Pattern NUMBERED =
      Pattern.compile("[0-7]{1,3}|x\\p{XDigit}{1,2}|u\\p{XDigit}{4}|U00\\p{XDigit}{6}");

  private final String value;
  private final int[] offsets;

  private StringLiteral(String value, int[] offsets) {
    this.value = value;
    this.offsets = offsets;
  }

  public static StringLiteral of(SqlToken string, Dialect dialect) {
    String text = string.text();
    boolean dollars = text.startsWith("$");
    boolean prefixed = Character.isLetter(text.charAt(0));
    boolean escapes = prefixed || dialect.has(DialectFeature.BACKSLASH_ESCAPES);
    int start = dollars ? text.indexOf('$', 1) + 1 : prefixed ? 2 : 1;
    int end = text.length() - (dollars ? start : 1);
    StringBuilder value = new StringBuilder();
    int[] offsets = new int[end - start + 1];
    for (int position = start; position < end; position++) {
      offsets[value.length()] = string.start() + position;
      char character = text.charAt(position);
      if (escapes && character == '\\') {
        position = appendEscape(text, position, prefixed, value);
        continue;
      }
      if (!dollars && character == text.charAt(end)) {
        position++;
      }
      value.append(character);
    }
    offsets[value.length()] = string.start() + end;
    return new StringLiteral(value.toString(), offsets);
  }

  /** Adds what the backslash there stands for, and gives the escape's last position. */
  private static int appendEscape(
      String text, int backslash, boolean prefixed, StringBuilder value) {
    Matcher number = NUMBERED.matcher(text).region(backslash + 1, text.length());
    if (prefixed && number.lookingAt()) {
      boolean octal = Character.isDigit(number.group().charAt(0));
      int code = Integer.parseInt(number.group().substring(octal ? 0 : 1), octal ? 8 : 16);
      value.appendCodePoint(Math.min(code, Character.MAX_CODE_POINT));
      return number.end() - 1;
    }
    char letter = text.charAt(backslash + 1);
    int known = (prefixed ? "nrtbf" : "nrtb0Z").indexOf(letter);
    // Without a prefix, these two keep their backslash, for LIKE.
    value.append(!prefixed && (letter == '%' || letter == '_') ? "\\" : "");
    value.append(known < 0 ? letter : (prefixed ? "\n\r\t\b\f" : "\n\r\t\b\0\032").charAt(known));
    return backslash + 1;
  }

  public String value() {
    return value;
  }

  public int offsetOf(int indexInValue) {
    return offsets[indexInValue];
  }
}
