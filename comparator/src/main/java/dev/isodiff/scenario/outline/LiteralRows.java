package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Shortens an INSERT of nothing but literals to one row of zeros. A dump's rows say nothing of what
 * a script can reach, and as tokens they would take many times the memory of their text.
 */
public final class LiteralRows {
  private static final Pattern INSERT = Pattern.compile("(?i)(?:insert|replace)\\s");

  /** Constants, a character set before a string, and the rest of {@code 0xFF} or {@code X'FF'}. */
  private static final Pattern LITERAL_WORD =
      Pattern.compile("(?i)null|true|false|_\\w++|[xbn]|x\\p{XDigit}++");

  private static final Pattern RELATIVE_TIME =
      Pattern.compile("(?i)'(?:now|today|tomorrow|yesterday)'");

  private LiteralRows() {}

  /** The short form of such an INSERT, with as many zeros as its first row has values. */
  public static Optional<String> abridge(String sql, Dialect dialect) {
    if (!INSERT.matcher(sql).lookingAt()) {
      return Optional.empty();
    }
    int rowsStart = -1;
    int width = 1;
    int rows = 0;
    int depth = 0;
    for (int position = 0; position < sql.length(); ) {
      SqlToken token = SqlScanner.tokenAt(sql, position, dialect);
      position = token.end();
      depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
      if (rowsStart < 0) {
        if (token.is("select") || token.is(";")) {
          return Optional.empty();
        }
        rowsStart = depth == 0 && token.is("values") ? position : -1;
      } else if (!isLiteral(token)) {
        return Optional.empty();
      } else {
        rows += token.is(")") ? 1 : 0;
        width += rows == 0 && token.is(",") ? 1 : 0;
      }
    }
    return rows == 0
        ? Optional.empty()
        : Optional.of(sql.substring(0, rowsStart) + " (0" + ", 0".repeat(width - 1) + ")");
  }

  /** Each request in its short form, if it has one. Equal forms are one string. */
  public static List<String> abridgeAll(List<String> requests, Dialect dialect) {
    Map<String, String> forms = new HashMap<>();
    return requests.stream()
        .map(
            sql ->
                abridge(sql, dialect)
                    .map(it -> forms.computeIfAbsent(it, same -> same))
                    .orElse(sql))
        .toList();
  }

  private static boolean isLiteral(SqlToken token) {
    return switch (token.kind()) {
      case SPACE, NUMBER -> true;
      case STRING -> token.text().length() > 11 || !RELATIVE_TIME.matcher(token.text()).matches();
      case SYMBOL -> "(),-+".contains(token.text());
      case WORD -> token.is("null") || LITERAL_WORD.matcher(token.text()).matches();
      case QUOTED_NAME,
          VARIABLE,
          COMMENT,
          HINT,
          EXECUTABLE_COMMENT_START,
          EXECUTABLE_COMMENT_END,
          UNCLOSED ->
          false;
    };
  }
}
