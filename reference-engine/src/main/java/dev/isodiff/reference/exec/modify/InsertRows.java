package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DdlStatement;
import java.util.List;
import java.util.Set;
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
    UpdateProjection update = onConflict == null ? null : onConflict.update();
    TableWriter writer =
        new TableWriter(execution, table, update == null ? Set.of() : update.assigned());
    writer.beforeStatement(DdlStatement.TriggerEvent.INSERT);
    if (update != null) {
      writer.beforeStatement(DdlStatement.TriggerEvent.UPDATE);
    }
    if (execution.observer() != null && onConflict == null) {
      execution.observer().appending(execution, table);
    }
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        @Nullable Object[] values = writer.prepareInsert(Expr.evaluateAll(row, execution));
        if (values == null) {
          continue;
        }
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
      if (update != null) {
        writer.afterStatement(DdlStatement.TriggerEvent.UPDATE);
      }
      writer.afterStatement(DdlStatement.TriggerEvent.INSERT);
      return false;
    };
  }
}
