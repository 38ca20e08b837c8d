package dev.isodiff.reference.exec.change;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.Producer;
import dev.isodiff.reference.query.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** INSERT. It yields once for each row that it inserts or, on a conflict, updates. */
public record InsertRows(
    Operator input,
    Source.TableSource target,
    List<Expr> row,
    @Nullable OnConflict onConflict,
    Producer.Output returning)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    Table table = execution.table(target.table());
    TableWriter writer = new TableWriter(execution, table);
    if (execution.observer() != null && onConflict == null) {
      execution.observer().appending(execution, table);
    }
    Cursor rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        @Nullable Object[] values = Expr.evaluateAll(row, execution);
        RowRules.complete(table.definition(), values, execution.context());
        RowVersion stored =
            onConflict == null
                ? writer.insert(values)
                : onConflict.insert(values, writer, execution);
        if (stored != null) {
          execution.load(target.slot(), table, stored);
          execution.rows[returning.slot()] = Expr.evaluateAll(returning.values(), execution);
          return true;
        }
      }
      return false;
    };
  }
}
