package dev.isodiff.run;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code \gset} has stored in each session of a run. A value enters SQL only as a literal. */
final class Variables {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private static final Pattern MYSQL_BYTES = Pattern.compile("0x[0-9A-F]+");
  private static final Pattern CALL = Pattern.compile("(?s)(\\w+)\\(.*\\)");

  private record Value(Column.Kind kind, @Nullable String text) {}

  private final Dialect dialect;
  private final Map<String, Value> values = new HashMap<>();
  private boolean inUse;

  Variables(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Notes that the run has come to a {@code \gset}. Before that, a colon is plain SQL. */
  void startUsing() {
    inUse = true;
  }

  /** Stores a result's one row. As in psql, a failure changes nothing. Returns what is amiss. */
  Optional<String> store(String session, String prefix, Result result) {
    if (result instanceof Result.Failure || result instanceof Result.Unsupported) {
      return Optional.empty();
    }
    int count = result instanceof Result.Rows rows ? rows.rows().size() : 0;
    if (count != 1) {
      return Optional.of("\\gset needs one row and got " + count + ", so it set nothing.");
    }
    Result.Rows rows = (Result.Rows) result;
    for (int index = 0; index < rows.columns().size(); index++) {
      Column column = rows.columns().get(index);
      values.put(
          key(session, prefix + nameOf(column)),
          new Value(column.kind(), rows.rows().get(0).get(index)));
    }
    return Optional.empty();
  }

  /** PostgreSQL names the column of {@code count(*)} "count", and MySQL by the whole call. */
  private static String nameOf(Column column) {
    Matcher call = CALL.matcher(column.name());
    return call.matches() ? call.group(1) : column.name();
  }

  /** The first variable in the SQL that has no value. */
  Optional<String> firstMissing(String session, String sql) {
    for (SqlToken token : tokens(sql)) {
      if (token.kind() == SqlToken.Kind.VARIABLE && valueOf(session, token) == null) {
        return Optional.of(token.name());
      }
    }
    return Optional.empty();
  }

  String fillIn(String session, String sql) {
    List<SqlToken> tokens = tokens(sql);
    if (tokens.isEmpty()) {
      return sql;
    }
    StringBuilder filled = new StringBuilder();
    for (SqlToken token : tokens) {
      Value value = token.kind() == SqlToken.Kind.VARIABLE ? valueOf(session, token) : null;
      filled.append(value == null ? token.text() : literal(value, token.text().endsWith("'")));
    }
    return filled.toString();
  }

  private @Nullable Value valueOf(String session, SqlToken variable) {
    return values.get(key(variable.owner().orElse(session), variable.name()));
  }

  private List<SqlToken> tokens(String sql) {
    return inUse && sql.indexOf(':') >= 0 ? SqlScanner.scan(sql, dialect) : List.of();
  }

  private String literal(Value value, boolean asString) {
    String text = value.text();
    if (text == null) {
      return "NULL";
    }
    if (!asString && value.kind() == Column.Kind.BOOLEAN) {
      return text.equals("t") || text.equals("1") ? "true" : "false";
    }
    if (!asString && value.kind().isNumeric() && NUMBER.matcher(text).matches()) {
      // Without the brackets, 1-:x could start a comment.
      return text.startsWith("-") ? "(" + text + ")" : text;
    }
    return value.kind() == Column.Kind.BINARY && MYSQL_BYTES.matcher(text).matches()
        ? text
        : string(text);
  }

  /** What a backslash means in a plain string depends on settings, so none is put in one. */
  private String string(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    if (text.indexOf('\\') < 0) {
      return quoted;
    }
    return switch (dialect) {
      case POSTGRES -> "E" + quoted.replace("\\", "\\\\");
      case MYSQL ->
          "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'";
    };
  }

  /** PostgreSQL folds a column's name to lower case and MySQL does not. */
  private static String key(String session, String name) {
    return (session + "." + name).toLowerCase(Locale.ROOT);
  }
}
