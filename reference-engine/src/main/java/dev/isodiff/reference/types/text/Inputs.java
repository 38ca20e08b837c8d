package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;

/** What the input functions of all types share. */
public final class Inputs {
  private Inputs() {}

  public static SqlError invalid(String typeName, String text) {
    return SqlState.INVALID_TEXT_REPRESENTATION.error(
        "invalid input syntax for type " + typeName + ": \"" + text + "\"");
  }

  /** As C's {@code isspace}. */
  static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }
}
