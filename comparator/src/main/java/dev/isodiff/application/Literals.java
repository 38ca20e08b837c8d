package dev.isodiff.application;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the values of a JDBC call as SQL, to be shown and saved. The driver gets the values. */
final class Literals {
  private Literals() {}

  /** Whether {@link #text} tells all of it. */
  static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof CharSequence
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Date
        || value instanceof TemporalAccessor
        || value instanceof UUID
        || value instanceof byte[];
  }

  static String text(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    }
    if (value instanceof InputStream
        || value instanceof Reader
        || value instanceof Blob
        || value instanceof Clob) {
      return "<stream>";
    }
    return value == null ? "NULL" : value.toString();
  }

  static String of(@Nullable Object value, Dialect dialect) {
    if (value instanceof byte[] bytes) {
      String hex = "0x" + HexFormat.of().formatHex(bytes);
      if (dialect.isBinaryLiteral(hex)) {
        return hex;
      }
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? text(value)
        : dialect.stringLiteral(text(value));
  }

  /** The statement with each question mark replaced by its value, counted from 1. */
  static String fill(String template, Map<Integer, String> values, Dialect dialect) {
    StringBuilder sql = new StringBuilder();
    List<SqlToken> tokens = SqlScanner.scan(template, dialect);
    int parameter = 0;
    for (int index = 0; index < tokens.size(); index++) {
      SqlToken token = tokens.get(index);
      if (!token.is("?")) {
        sql.append(token.text());
      } else if (index + 1 < tokens.size() && tokens.get(index + 1).is("?")) {
        // Two stand for the operator.
        sql.append('?');
        index++;
      } else {
        String value = values.getOrDefault(++parameter, "?");
        // Two minus signs in a row would start a comment.
        sql.append(value.startsWith("-") ? "(" + value + ")" : value);
      }
    }
    return sql.toString();
  }
}
