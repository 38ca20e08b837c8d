package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Strings counted in characters, ordered by code point, and with case in ASCII alone. */
public final class Strings {
  private static final int MAX_LENGTH = 10_485_760;
  private static final int MAX_NAME_BYTES = 63;

  private static final int SHORT_PART = 16;

  private Strings() {}

  /** Refuses a result that PostgreSQL might build and that could exhaust our heap. */
  public static void checkSize(long length) {
    if (length > MAX_LENGTH) {
      throw new Unsupported("a value of more than 10 MB");
    }
  }

  public static String concat(String left, String right) {
    checkSize((long) left.length() + right.length());
    return left.concat(right);
  }

  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        WorkMeter.charge(i / 8);
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    WorkMeter.charge(shared / 8);
    return left.length() - right.length();
  }

  /**
   * As {@link String#indexOf(String, int)}, whose worst case is quadratic and cannot be stopped.
   */
  public static int indexOf(String text, String part, int from) {
    if (part.length() <= SHORT_PART) {
      return text.indexOf(part, from);
    }
    String head = part.substring(0, SHORT_PART);
    int last = text.length() - part.length();
    for (int at = text.indexOf(head, from);
        at >= 0 && at <= last;
        at = text.indexOf(head, at + 1)) {
      int same = SHORT_PART;
      while (same < part.length() && text.charAt(at + same) == part.charAt(same)) {
        same++;
      }
      if (same == part.length()) {
        return at;
      }
      WorkMeter.charge(same / 8);
    }
    return -1;
  }

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** The characters from one index up to another, from zero; either may lie outside the string. */
  public static String slice(String text, long from, long to) {
    int length = length(text);
    int start = (int) Math.max(0, Math.min(from, length));
    int end = (int) Math.max(start, Math.min(to, length));
    return text.substring(text.offsetByCodePoints(0, start), text.offsetByCodePoints(0, end));
  }

  public static String withoutPadding(String text) {
    return trim(text, " ", false, true);
  }

  public static String trim(String text, String characters, boolean leading, boolean trailing) {
    int start = 0;
    int end = text.length();
    while (leading && start < end && isAmong(text.codePointAt(start), characters)) {
      start += Character.charCount(text.codePointAt(start));
    }
    while (trailing && end > start && isAmong(text.codePointBefore(end), characters)) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    return text.substring(start, end);
  }

  private static boolean isAmong(int character, String characters) {
    int position = characters.indexOf(character);
    WorkMeter.charge(1 + position / 8);
    return position >= 0;
  }

  /** Cuts the text to what fits a {@code name}. */
  public static String asName(String text) {
    String name = slice(text, 0, MAX_NAME_BYTES);
    while (utf8(name).length > MAX_NAME_BYTES) {
      name = slice(name, 0, length(name) - 1L);
    }
    return name;
  }

  public static String lower(String text) {
    return shift(text, 'A', 'a');
  }

  public static String upper(String text) {
    return shift(text, 'a', 'A');
  }

  private static String shift(String text, char from, char to) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] >= from && characters[i] < from + 26) {
        characters[i] = (char) (characters[i] - from + to);
      }
    }
    return new String(characters);
  }

  /** The number with at least so many digits after its sign. */
  public static String zeroPadded(long number, int width) {
    String digits = Long.toString(Math.abs(number));
    return (number < 0 ? "-" : "") + "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  /** The parts between occurrences of a delimiter; one part if the delimiter is empty. */
  public static List<String> split(String text, String delimiter) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    int end = delimiter.isEmpty() ? -1 : indexOf(text, delimiter, 0);
    while (end >= 0) {
      parts.add(text.substring(start, end));
      start = end + delimiter.length();
      end = indexOf(text, delimiter, start);
    }
    parts.add(text.substring(start));
    return parts;
  }
}
