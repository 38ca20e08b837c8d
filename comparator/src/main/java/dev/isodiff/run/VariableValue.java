package dev.isodiff.run;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.set.SetValue;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code \gset} or {@code \set} has stored. It enters SQL only as a literal. */
public record VariableValue(Column.Kind kind, @Nullable String text) {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  public static VariableValue of(SetValue value) {
    if (value instanceof SetValue.Bool bool) {
      return new VariableValue(Column.Kind.BOOLEAN, bool.value() ? "t" : "f");
    }
    return new VariableValue(
        value instanceof SetValue.Int ? Column.Kind.INTEGER : Column.Kind.FLOAT,
        value instanceof SetValue.Null ? null : value.text());
  }

  /** Gives each value of a result's first row, with the name that {@code \gset} gives it. */
  public static void ofRow(
      Result.Rows rows, String prefix, BiConsumer<String, VariableValue> store) {
    for (int index = 0; index < rows.columns().size(); index++) {
      Column column = rows.columns().get(index);
      store.accept(
          prefix + column.variableName(),
          new VariableValue(column.kind(), rows.rows().get(0).get(index)));
    }
  }

  /** Its value in the expression of a {@code \set}. */
  public SetValue inExpression() {
    return text == null ? SetValue.Null.VALUE : SetValue.parse(text);
  }

  /** What stands in SQL for that mention of the variable. */
  public String literal(SqlToken variable, Dialect dialect) {
    if (text == null) {
      return "NULL";
    }
    boolean asString = variable.text().endsWith("'");
    if (!asString && kind == Column.Kind.BOOLEAN) {
      return text.equals("t") || text.equals("1") ? "true" : "false";
    }
    if (!asString && kind.isNumeric() && isNumber(text)) {
      // Without the brackets, 1-:x could start a comment.
      return text.startsWith("-") ? "(" + text + ")" : text;
    }
    return kind == Column.Kind.BINARY && dialect.isBinaryLiteral(text)
        ? text
        : dialect.stringLiteral(text);
  }

  /** A load asks this of every key that it sends, so plain digits are spared the pattern. */
  private static boolean isNumber(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) < '0' || text.charAt(index) > '9') {
        return NUMBER.matcher(text).matches();
      }
    }
    return !text.isEmpty();
  }
}
