package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.text.Strings;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of an error's DETAIL that quote a row or a key. */
final class ErrorDetails {
  private static final int LONGEST_VALUE = 64;

  private ErrorDetails() {}

  /** Models {@code ExecBuildSlotValueDescription}. */
  static String failingRow(
      TableDefinition table, @Nullable Object[] row, EvaluationContext context) {
    return table.livePositions().stream()
        .map(position -> clipped(text(table, position, row[position], context)))
        .collect(Collectors.joining(", ", "Failing row contains (", ")."));
  }

  private static String clipped(String text) {
    int end = 0;
    for (int bytes = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      bytes += Strings.utf8(text.substring(end, text.offsetByCodePoints(end, 1))).length;
      if (bytes > LONGEST_VALUE) {
        return text.substring(0, end) + "...";
      }
    }
    return text;
  }

  /** The error of a unique index. It has no detail if a part of the key is an expression. */
  static SqlError duplicate(
      TableDefinition table,
      IndexDefinition index,
      @Nullable Object[] key,
      EvaluationContext context) {
    List<Expr> parts = OrderKey.keys(index.keys());
    if (index.isExclusion() || !parts.stream().allMatch(ColumnRef.class::isInstance)) {
      return index.duplicate();
    }
    List<Integer> columns = parts.stream().map(part -> ((ColumnRef) part).column()).toList();
    return index
        .duplicate()
        .withDetail(
            key(table, columns, Arrays.asList(key), ErrorDetails::quoted, context)
                + " already exists.");
  }

  /** Such as {@code Key (a, b)=(1, 2)}. A foreign key's error does not quote the names. */
  static String key(
      TableDefinition table,
      List<Integer> columns,
      List<@Nullable Object> values,
      UnaryOperator<String> spelling,
      EvaluationContext context) {
    StringJoiner names = new StringJoiner(", ", "Key (", ")=");
    StringJoiner texts = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < columns.size(); i++) {
      names.add(spelling.apply(table.column(columns.get(i)).name()));
      texts.add(text(table, columns.get(i), values.get(i), context));
    }
    return names.toString() + texts;
  }

  private static String quoted(String name) {
    return name.matches("[a-z_][a-z0-9_]*") && !Builtins.isKeywordToQuote(name)
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static String text(
      TableDefinition table, int position, @Nullable Object value, EvaluationContext context) {
    return value == null ? "null" : table.column(position).type().format(value, context);
  }
}
