package dev.isodiff.scenario;

import java.util.Optional;

/** Undoes, or names, what a web page or a word processor did to SQL outside its strings. */
public final class PastedSql {
  private PastedSql() {}

  /**
   * The SQL with ordinary spaces in place of non-breaking ones.
   *
   * @param line where the SQL starts in its file
   * @throws ScriptException at curly quotes, at a quote or comment that never closes, and past the
   *     limit on length
   */
  public static String clean(String file, int line, String sql, Dialect dialect) {
    if (sql.length() > ScriptLimits.STATEMENT_CHARACTERS) {
      throw new ScriptException(
          file,
          line,
          "the statement is over the limit of "
              + ScriptLimits.STATEMENT_CHARACTERS
              + " characters; split it into several");
    }
    StringBuilder cleaned = new StringBuilder(sql.length());
    for (SqlToken token : SqlScanner.scan(sql, dialect)) {
      Optional<String> problem = problemWith(token);
      if (problem.isPresent()) {
        throw new ScriptException(
            file, line + ScriptException.linesBefore(sql, token.start()), problem.get());
      }
      cleaned.append(
          token.kind() == SqlToken.Kind.SPACE ? plainSpaces(token.text()) : token.text());
    }
    return cleaned.toString();
  }

  /** The text with each exotic space made an ordinary one, and invisible characters dropped. */
  public static String plainSpaces(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      if (SqlScanner.INVISIBLE.indexOf(c) < 0) {
        plain.append(Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    return plain.toString();
  }

  /** The statement without its comments and line breaks, and with {@link #withDoubledQuotes}. */
  public static String onOneLine(String sql, Dialect dialect) {
    StringBuilder line = new StringBuilder();
    boolean spaced = true;
    for (SqlToken token : SqlScanner.scan(sql, dialect)) {
      if (!token.isIgnorable() || !spaced) {
        line.append(token.isIgnorable() ? " " : withDoubledQuotes(token, dialect));
      }
      spaced = token.isIgnorable();
    }
    return line.toString().strip();
  }

  /** A scenario's line for every engine knows no {@code \'}. Two quotes mean the same. */
  public static String withDoubledQuotes(SqlToken token, Dialect dialect) {
    String text = token.text();
    if (token.kind() != SqlToken.Kind.STRING || !dialect.has(DialectFeature.BACKSLASH_ESCAPES)) {
      return text;
    }
    StringBuilder doubled = new StringBuilder(text);
    for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
      if (text.charAt(at + 1) == text.charAt(0)) {
        doubled.setCharAt(at, text.charAt(0));
      }
    }
    return doubled.toString();
  }

  /** Why no engine could read this token, and what to write instead. */
  public static Optional<String> problemWith(SqlToken token) {
    String text = token.text();
    if (token.kind() == SqlToken.Kind.UNCLOSED) {
      return Optional.of(unclosed(text));
    }
    if (token.kind() == SqlToken.Kind.SYMBOL && SqlScanner.CURLY_QUOTES.contains(text)) {
      return Optional.of(
          text
              + " is a curly quote, as word processors write; SQL needs straight quotes: 'text'"
              + " around a value, \"name\" around a name");
    }
    if (token.kind() == SqlToken.Kind.SYMBOL && Character.isISOControl(text.charAt(0))) {
      return Optional.of(
          String.format(
              "the control character U+%04X is not SQL; remove it, with any colour codes copied from a terminal",
              (int) text.charAt(0)));
    }
    // Whether it parts two words or sits inside one cannot be known.
    if (token.kind() == SqlToken.Kind.SPACE && plainSpaces(text).isEmpty()) {
      return Optional.of(
          String.format(
              "the invisible character U+%04X is not SQL; retype this line", (int) text.charAt(0)));
    }
    return Optional.empty();
  }

  private static String unclosed(String rest) {
    return switch (rest.charAt(0)) {
      case '/' -> "the comment that opens here with /* never closes; end it with */";
      case '$' ->
          "the dollar quote that opens here never closes; end it with "
              + rest.substring(0, rest.indexOf('$', 1) + 1);
      case '"', '`' -> "the quote that opens here never closes; end it with " + rest.charAt(0);
      default ->
          rest.lines().limit(1).anyMatch(line -> line.indexOf('’') >= 0)
              ? "the quote that opens here never closes: ’ is a curly quote; write ' instead"
              : "the quote that opens here never closes; end it with ', and write '' for an"
                  + " apostrophe inside it";
    };
  }
}
