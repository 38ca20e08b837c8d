package dev.isodiff.translation.rewrite;

import dev.isodiff.scenario.SqlToken;
import java.util.Arrays;
import java.util.Locale;

/**
 * A token of a statement that is being translated. Whatever dialect it came from, a string is in
 * single quotes and a quoted name in double quotes, and neither has backslash escapes.
 *
 * @param spaced whether a blank stands before it
 */
public record Lexeme(SqlToken.Kind kind, String text, boolean spaced) {
  /** What stands before the first token and after the last. */
  static final Lexeme NOTHING = new Lexeme(SqlToken.Kind.SPACE, "", false);

  public static Lexeme string(String value, boolean spaced) {
    return new Lexeme(SqlToken.Kind.STRING, "'" + value.replace("'", "''") + "'", spaced);
  }

  public static Lexeme quotedName(String name, boolean spaced) {
    return new Lexeme(SqlToken.Kind.QUOTED_NAME, '"' + name.replace("\"", "\"\"") + '"', spaced);
  }

  /** A name in quotes. */
  public static String quote(String name) {
    return quotedName(name, false).text();
  }

  /** Whether it is one of those keywords, in any letter case, or symbols. */
  public boolean is(String... wordsOrSymbols) {
    return (kind == SqlToken.Kind.WORD || kind == SqlToken.Kind.SYMBOL)
        && Arrays.stream(wordsOrSymbols).anyMatch(text::equalsIgnoreCase);
  }

  /** Whether it is a word or a quoted name. */
  public boolean isName() {
    return kind == SqlToken.Kind.WORD || kind == SqlToken.Kind.QUOTED_NAME;
  }

  public boolean isString() {
    return kind == SqlToken.Kind.STRING;
  }

  public boolean isNumber() {
    return kind == SqlToken.Kind.NUMBER;
  }

  /** A name or a string without its quotes. */
  public String value() {
    return text.isEmpty() ? "" : new SqlToken(kind, text, 0).name();
  }

  /** The same in lower case. */
  public String folded() {
    return value().toLowerCase(Locale.ROOT);
  }

  Lexeme withSpace(boolean space) {
    return new Lexeme(kind, text, space);
  }
}
