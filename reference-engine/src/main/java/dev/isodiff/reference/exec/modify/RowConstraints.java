package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.types.EvaluationContext;
import org.jspecify.annotations.Nullable;

/** The constraints that need only the row itself, as in {@code ExecConstraints}. */
final class RowConstraints {
  private RowConstraints() {}

  /** Fills in the generated columns, and then tests NOT NULL and CHECK. */
  static void generateAndCheck(
      TableDefinition table, @Nullable Object[] row, EvaluationContext context) {
    Frame frame = Frame.of(row, context);
    generate(table, row, frame);
    for (int position = 0; position < row.length; position++) {
      TableColumn column = table.column(position);
      if (row[position] == null && column.notNull() != null) {
        throw SqlState.NOT_NULL_VIOLATION
            .error(
                "null value in column \"%s\" of relation \"%s\" violates not-null constraint"
                    .formatted(column.name(), table.name()))
            .withDetail(ErrorDetails.failingRow(table, row, context));
      }
    }
    for (TableDefinition.Check check : table.checks()) {
      if (Boolean.FALSE.equals(check.condition().evaluate(frame))) {
        throw SqlState.CHECK_VIOLATION
            .error(
                "new row for relation \"%s\" violates check constraint \"%s\""
                    .formatted(table.name(), check.name()))
            .withDetail(ErrorDetails.failingRow(table, row, context));
      }
    }
  }

  private static void generate(TableDefinition table, @Nullable Object[] row, Frame frame) {
    for (int position = 0; position < row.length; position++) {
      TableColumn column = table.column(position);
      if (column.origin() == TableColumn.Origin.GENERATED) {
        row[position] = requireNonNull(column.expression()).evaluate(frame);
      }
    }
  }
}
