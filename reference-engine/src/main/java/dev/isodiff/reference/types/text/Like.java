package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;

/** LIKE patterns. */
public final class Like {
  private Like() {}

  /** Walks both strings, and on a mismatch lets the latest {@code %} take one more character. */
  public static boolean matches(String text, String pattern) {
    int at = 0;
    int next = 0;
    int retryAt = -1;
    int retryNext = -1;
    while (at < text.length()) {
      int wanted = next < pattern.length() ? pattern.codePointAt(next) : -1;
      if (wanted == '%') {
        retryNext = ++next;
        retryAt = at;
        continue;
      }
      boolean escaped = wanted == '\\';
      if (escaped) {
        requireEscaped(pattern, next);
        wanted = pattern.codePointAt(++next);
      }
      if (wanted == text.codePointAt(at) || (wanted == '_' && !escaped)) {
        at += Character.charCount(text.codePointAt(at));
        next += Character.charCount(wanted);
      } else if (retryNext < 0) {
        return false;
      } else {
        WorkMeter.charge((at - retryAt) / 2);
        retryAt += Character.charCount(text.codePointAt(retryAt));
        at = retryAt;
        next = retryNext;
      }
    }
    while (pattern.startsWith("%", next)) {
      next++;
    }
    // After a % that it met within the text, PostgreSQL looks past all the wildcards that follow.
    if (retryNext >= 0
        && pattern.startsWith("\\", next)
        && pattern.substring(retryNext, next).matches("[%_]*")) {
      requireEscaped(pattern, next);
    }
    return next == pattern.length();
  }

  private static void requireEscaped(String pattern, int backslash) {
    if (backslash == pattern.length() - 1) {
      throw SqlState.INVALID_ESCAPE_SEQUENCE.error(
          "LIKE pattern must not end with escape character");
    }
  }

  /** Rewrites a pattern with its own escape character, or none, to use the backslash. */
  public static String withBackslash(String pattern, String escape) {
    int marker = escapeCharacter(escape);
    if (marker == '\\') {
      return pattern;
    }
    StringBuilder rewritten = new StringBuilder();
    boolean escaped = false;
    for (int c : pattern.codePoints().toArray()) {
      if (c == marker && !escaped) {
        rewritten.append('\\');
        escaped = true;
      } else {
        rewritten.append(c == '\\' && !escaped ? "\\" : "").appendCodePoint(c);
        escaped = false;
      }
    }
    return rewritten.toString();
  }

  /** Rewrites a SIMILAR TO pattern as a regular expression. */
  public static String similarAsRegex(String pattern, String escape) {
    int marker = escapeCharacter(escape);
    StringBuilder regex = new StringBuilder("^(?:");
    boolean escaped = false;
    boolean inBrackets = false;
    for (int c : pattern.codePoints().toArray()) {
      if ((escaped && c == '"') || (inBrackets && (c == '[' || c == '\\' || c == marker))) {
        throw new Unsupported("the SIMILAR TO pattern \"" + pattern + "\"");
      }
      if (escaped || inBrackets) {
        regex.append(escaped ? "\\" : "").appendCodePoint(c);
        inBrackets &= c != ']';
      } else if (c != marker) {
        inBrackets = c == '[';
        regex.append(
            switch (c) {
              case '%' -> ".*";
              case '_' -> ".";
              case '(' -> "(?:";
              case '\\', '.', '^', '$' -> "\\" + Character.toString(c);
              default -> Character.toString(c);
            });
      }
      escaped = !escaped && c == marker;
    }
    return regex.append(")$").toString();
  }

  private static int escapeCharacter(String escape) {
    if (Strings.length(escape) > 1) {
      throw SqlState.INVALID_ESCAPE_SEQUENCE.error("invalid escape string");
    }
    return escape.isEmpty() ? -1 : escape.codePointAt(0);
  }
}
