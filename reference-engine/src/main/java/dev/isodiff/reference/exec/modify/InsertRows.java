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
    TargetTables tables =
        new TargetTables(execution, table, update == null ? Set.of() : update.assigned());
    tables.root().beforeStatement(DdlStatement.TriggerEvent.INSERT);
    if (update != null) {
      tables.root().beforeStatement(DdlStatement.TriggerEvent.UPDATE);
    }
    if (execution.observer() != null && onConflict == null) {
      execution.observer().appending(execution, table);
    }
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        @Nullable Object[] proposed = Expr.evaluateAll(row, execution);
        TableWriter writer = tables.route(proposed);
        @Nullable Object[] values = writer.prepareInsert(proposed);
        if (values == null) {
          continue;
        }
        RowVersion stored =
            onConflict == null
                ? writer.insert(values)
                : onConflict.insert(
                    values, writer, tables.arbitersIn(writer, onConflict.arbiters()), execution);
        if (stored != null) {
          execution.load(target.slot(), table, stored);
          execution.rows[returning.slot()] = Expr.evaluateAll(returning.values(), execution);
          return true;
        }
      }
      if (update != null) {
        tables.root().afterStatement(DdlStatement.TriggerEvent.UPDATE);
      }
      tables.root().afterStatement(DdlStatement.TriggerEvent.INSERT);
      return false;
    };
  }
}
