package dev.isodiff.scenario;

import static dev.isodiff.scenario.DialectFeature.BACKSLASH_ESCAPES;
import static dev.isodiff.scenario.DialectFeature.DASH_COMMENTS_NEED_SPACE;
import static dev.isodiff.scenario.DialectFeature.DOLLAR_QUOTES;
import static dev.isodiff.scenario.DialectFeature.DOUBLE_QUOTED_STRINGS;
import static dev.isodiff.scenario.DialectFeature.ESCAPE_STRINGS;
import static dev.isodiff.scenario.DialectFeature.HASH_COMMENTS;
import static dev.isodiff.scenario.DialectFeature.NESTED_COMMENTS;

import dev.isodiff.scenario.SqlToken.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;

/**
 * Cuts SQL into tokens, well enough to tell code from strings and comments. It accepts any text,
 * and the tokens joined together are that text again.
 *
 * <p>MySQL runs what stands in an executable comment, one that opens with {@code /*!}, so in its
 * dialect that is code. Only the server knows whether it is as new as the comment demands.
 */
public final class SqlScanner {
  /** What word processors and web pages put in place of {@code '} and {@code "}. */
  static final String CURLY_QUOTES = "‘’‚‛“”„‟";

  /** Characters without width that come along when text is copied from a page. */
  static final String INVISIBLE = "\u200B\u2060\uFEFF";

  private final String text;
  private final int start;
  private final Dialect dialect;

  private SqlScanner(String text, int start, Dialect dialect) {
    this.text = text;
    this.start = start;
    this.dialect = dialect;
  }

  /** Every token, space and comments included. */
  public static List<SqlToken> scan(String sql, Dialect dialect) {
    List<SqlToken> tokens = new ArrayList<>();
    boolean inExecutableComment = false;
    for (int position = 0; position < sql.length(); ) {
      SqlToken token =
          inExecutableComment
              ? tokenInExecutableComment(sql, position, dialect)
              : tokenAt(sql, position, dialect);
      inExecutableComment =
          token.kind() == Kind.EXECUTABLE_COMMENT_START
              || (inExecutableComment && token.kind() != Kind.EXECUTABLE_COMMENT_END);
      tokens.add(token);
      position = token.end();
    }
    return tokens;
  }

  /** The tokens other than space and comments. */
  public static List<SqlToken> code(String sql, Dialect dialect) {
    return scan(sql, dialect).stream().filter(SqlToken::isCode).toList();
  }

  /** The SQL without the space and the comments at its end that no server reads. */
  public static String stripTrailing(String sql, Dialect dialect) {
    int end = 0;
    for (SqlToken token : scan(sql, dialect)) {
      end = token.isIgnorable() ? end : token.end();
    }
    return sql.substring(0, end);
  }

  /** Whether some dialect would take what stands at that offset for an executable comment. */
  public static boolean startsExecutableComment(String text, int start) {
    return dialectOfExecutableComment(text, start).isPresent();
  }

  /** The first dialect in which an executable comment opens at that offset. */
  public static Optional<Dialect> dialectOfExecutableComment(String text, int start) {
    if (!text.startsWith("/*", start)) {
      return Optional.empty();
    }
    return Flavor.dialects().stream()
        .filter(
            dialect -> new SqlScanner(text, start, dialect).executableCommentStart().isPresent())
        .findFirst();
  }

  private Optional<SqlToken> executableCommentStart() {
    return dialect
        .executableCommentStart()
        .map(opening -> opening.matcher(text).region(start, text.length()))
        .filter(Matcher::lookingAt)
        .map(opening -> upTo(Kind.EXECUTABLE_COMMENT_START, opening.end()));
  }

  /** The token that starts at an offset between the marks of an executable comment. */
  public static SqlToken tokenInExecutableComment(String text, int start, Dialect dialect) {
    return text.startsWith("*/", start)
        ? new SqlToken(Kind.EXECUTABLE_COMMENT_END, "*/", start)
        : tokenAt(text, start, dialect);
  }

  /** The token that starts at an offset inside the text, and outside any executable comment. */
  public static SqlToken tokenAt(String text, int start, Dialect dialect) {
    return new SqlScanner(text, start, dialect).token();
  }

  private SqlToken token() {
    char first = text.charAt(start);
    if (isSpace(first)) {
      return upTo(Kind.SPACE, skip(start, SqlScanner::isSpace));
    }
    if (startsLineComment()) {
      return upTo(Kind.COMMENT, skip(start, c -> c != '\n'));
    }
    if (text.startsWith("/*", start)) {
      return executableCommentStart().orElseGet(this::blockComment);
    }
    if ((first == 'E' || first == 'e') && at(start + 1) == '\'' && dialect.has(ESCAPE_STRINGS)) {
      return quoted(Kind.STRING, start + 1, true);
    }
    if (isDigit(first) || (first == '.' && isDigit(at(start + 1)))) {
      return number();
    }
    if (startsWord(first)) {
      return upTo(Kind.WORD, skip(start, SqlScanner::continuesWord));
    }
    return switch (first) {
      case '\'' -> quoted(Kind.STRING, start, dialect.has(BACKSLASH_ESCAPES));
      case '"' ->
          quoted(
              dialect.has(DOUBLE_QUOTED_STRINGS) ? Kind.STRING : Kind.QUOTED_NAME,
              start,
              dialect.has(BACKSLASH_ESCAPES));
      // PostgreSQL has no use for a backtick, so a line meant for MySQL alone need not say so.
      case '`' -> quoted(Kind.QUOTED_NAME, start, false);
      case '$' -> dollar();
      case ':' -> colon();
      default -> symbol();
    };
  }

  private boolean startsLineComment() {
    if (text.startsWith("--", start)) {
      return !dialect.has(DASH_COMMENTS_NEED_SPACE) || isSpace(at(start + 2));
    }
    return at(start) == '#' && dialect.has(HASH_COMMENTS);
  }

  private SqlToken blockComment() {
    int depth = 1;
    for (int position = start + 2; position < text.length(); position++) {
      if (text.startsWith("*/", position)) {
        position++;
        if (--depth == 0) {
          return upTo(at(start + 2) == '+' ? Kind.HINT : Kind.COMMENT, position + 1);
        }
      } else if (text.startsWith("/*", position) && dialect.has(NESTED_COMMENTS)) {
        position++;
        depth++;
      }
    }
    return unclosed();
  }

  private SqlToken quoted(Kind kind, int opening, boolean backslashEscapes) {
    char quote = text.charAt(opening);
    for (int position = opening + 1; position < text.length(); position++) {
      char current = text.charAt(position);
      if (current == quote && at(position + 1) != quote) {
        return upTo(kind, position + 1);
      }
      if (current == quote || (backslashEscapes && current == '\\')) {
        position++;
      }
    }
    return unclosed();
  }

  private SqlToken dollar() {
    int tagEnd = skip(start + 1, c -> c != '$' && continuesWord(c));
    if (!dialect.has(DOLLAR_QUOTES) || at(tagEnd) != '$' || isDigit(at(start + 1))) {
      return symbol();
    }
    String delimiter = text.substring(start, tagEnd + 1);
    int closing = text.indexOf(delimiter, tagEnd + 1);
    return closing < 0 ? unclosed() : upTo(Kind.STRING, closing + delimiter.length());
  }

  private SqlToken colon() {
    char next = at(start + 1);
    if (next == ':') {
      return upTo(Kind.SYMBOL, start + 2);
    }
    // Directly after a value it separates, as in list[1:n] and JSON_OBJECT('key':value).
    char previous = at(start - 1);
    if (continuesWord(previous) || previous == '\'') {
      return symbol();
    }
    if (startsWord(next)) {
      return upTo(Kind.VARIABLE, variableEnd(start + 1));
    }
    if (next == '\'' && startsWord(at(start + 2))) {
      int nameEnd = variableEnd(start + 2);
      if (at(nameEnd) == '\'') {
        return upTo(Kind.VARIABLE, nameEnd + 1);
      }
    }
    return symbol();
  }

  private int variableEnd(int from) {
    int end = skip(from, SqlScanner::continuesWord);
    return at(end) == '.' && startsWord(at(end + 1))
        ? skip(end + 1, SqlScanner::continuesWord)
        : end;
  }

  private SqlToken number() {
    int end = skip(start, c -> isDigit(c) || c == '.');
    if (at(end) == 'e' || at(end) == 'E') {
      int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
      if (isDigit(at(digits))) {
        end = skip(digits, SqlScanner::isDigit);
      }
    }
    return upTo(Kind.NUMBER, end);
  }

  private SqlToken symbol() {
    return upTo(Kind.SYMBOL, start + 1);
  }

  private SqlToken unclosed() {
    return upTo(Kind.UNCLOSED, text.length());
  }

  private SqlToken upTo(Kind kind, int end) {
    return new SqlToken(kind, text.substring(start, end), start);
  }

  private int skip(int from, IntPredicate skipped) {
    int position = from;
    while (position < text.length() && skipped.test(text.charAt(position))) {
      position++;
    }
    return position;
  }

  private char at(int position) {
    return position >= 0 && position < text.length() ? text.charAt(position) : '\0';
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c)
        || (c > 0x7F && (Character.isSpaceChar(c) || INVISIBLE.indexOf(c) >= 0));
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsWord(int c) {
    return c > 0x7F
        ? !isSpace(c) && CURLY_QUOTES.indexOf(c) < 0
        : c == '_' || Character.isLetter(c);
  }

  private static boolean continuesWord(int c) {
    return startsWord(c) || isDigit(c) || c == '$';
  }
}
