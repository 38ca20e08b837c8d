package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.RowSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * INSERT, as in {@code ExecInsert}. It yields one row for each that it inserts or, on a conflict,
 * updates.
 */
public record InsertRows(
    PlanNode input,
    RowSource.TableSource target,
    List<Expr> row,
    @Nullable OnConflict onConflict,
    BoundQuery.TargetList returning)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    Table table = execution.table(target.table());
    TableWriter writer = new TableWriter(execution, table);
    if (execution.observer() != null && onConflict == null) {
      execution.observer().appending(execution, table);
    }
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        @Nullable Object[] values = Expr.evaluateAll(row, execution);
        RowConstraints.generateAndCheck(table.definition(), values, execution.context());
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
