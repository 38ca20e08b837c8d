package dev.isodiff.run;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code \gset} has stored in each session of a run. A value enters SQL only as a literal. */
final class Variables {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private record Value(Column.Kind kind, @Nullable String text) {}

  private final Dialect dialect;

  /** Each variable's values by the place of the step that set them, for a retry to look back. */
  private final Map<String, NavigableMap<Integer, Value>> values = new HashMap<>();

  private boolean inUse;

  Variables(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Notes that the run has come to a {@code \gset}. Before that, a colon is plain SQL. */
  void startUsing() {
    inUse = true;
  }

  /** Stores a result's one row. As in psql, a failure changes nothing. Returns what is amiss. */
  Optional<String> store(StepState step, String prefix, Result result) {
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
      values
          .computeIfAbsent(
              key(step.session, prefix + column.variableName()), unused -> new TreeMap<>())
          .put(step.place(), new Value(column.kind(), rows.rows().get(0).get(index)));
    }
    return Optional.empty();
  }

  /** Drops what a step stored, so that its retry cannot use what the failed attempt read. */
  void forget(StepState step) {
    values.values().forEach(byPlace -> byPlace.remove(step.place()));
  }

  /** The first variable in the SQL that has no value. */
  Optional<String> firstMissing(StepState step) {
    for (SqlToken token : tokens(step.sql)) {
      if (token.kind() == SqlToken.Kind.VARIABLE && valueOf(step, token) == null) {
        return Optional.of(token.name());
      }
    }
    return Optional.empty();
  }

  String fillIn(StepState step) {
    List<SqlToken> tokens = tokens(step.sql);
    if (tokens.isEmpty()) {
      return step.sql;
    }
    StringBuilder filled = new StringBuilder();
    for (SqlToken token : tokens) {
      Value value = token.kind() == SqlToken.Kind.VARIABLE ? valueOf(step, token) : null;
      filled.append(value == null ? token.text() : literal(value, token.text().endsWith("'")));
    }
    return filled.toString();
  }

  /** A session's own variable as its earlier steps left it, and another's as it is now. */
  private @Nullable Value valueOf(StepState step, SqlToken variable) {
    String owner = variable.owner().orElse(step.session);
    NavigableMap<Integer, Value> byPlace = values.get(key(owner, variable.name()));
    int before = owner.equalsIgnoreCase(step.session) ? step.place() : Integer.MAX_VALUE;
    Map.Entry<Integer, Value> latest = byPlace == null ? null : byPlace.lowerEntry(before);
    return latest == null ? null : latest.getValue();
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
    return value.kind() == Column.Kind.BINARY && dialect.isBinaryLiteral(text)
        ? text
        : dialect.stringLiteral(text);
  }

  /** Some servers fold a column's name to lower case, and others do not. */
  private static String key(String session, String name) {
    return (session + "." + name).toLowerCase(Locale.ROOT);
  }
}
