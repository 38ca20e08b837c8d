package dev.isodiff.report;

import java.util.List;
import java.util.Locale;

/** Small pieces of English, and text made safe to show. */
public final class Text {
  private static final int FIRST_CONTROL_PICTURE = 0x2400;
  private static final int REPLACEMENT = 0xFFFD;

  private Text() {}

  /** {@code 1,024}. */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** {@code 1 row}, {@code 1,024 rows}. */
  public static String count(long number, String noun) {
    return number(number) + " " + (number == 1 ? noun : noun + "s");
  }

  /** {@code A}, {@code A and B}, {@code A, B and C}. */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capitalized(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** On one line, and cut with an ellipsis to at most that many characters. */
  public static String abridged(String text, int longest) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= longest
        ? line
        : line.substring(0, line.offsetByCodePoints(0, longest - 1)) + "…";
  }

  /**
   * Replaces what would steer a terminal, reverse the direction of writing or break an XML file by
   * a visible sign. Line feeds and tabs stay.
   */
  public static String visible(String text) {
    if (isPlain(text)) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length());
    text.replace("\r\n", "\n").codePoints().map(Text::visible).forEach(shown::appendCodePoint);
    return shown.toString();
  }

  /** Nearly all text is, and a page asks about thousands of pieces. */
  private static boolean isPlain(String text) {
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if ((character < ' ' || character > '~') && visible(character) != character) {
        return false;
      }
    }
    return true;
  }

  private static int visible(int character) {
    if (character < ' ') {
      return character == '\n' || character == '\t' ? character : FIRST_CONTROL_PICTURE + character;
    }
    boolean steers =
        Character.isISOControl(character)
            || (character >= 0x2028 && character <= 0x202E)
            || (character >= 0x2066 && character <= 0x2069)
            || Character.getType(character) == Character.SURROGATE
            || character == 0xFFFE
            || character == 0xFFFF;
    return steers ? REPLACEMENT : character;
  }
}
