package dev.isodiff.reference.exec.change;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.expr.Expr;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SET list of an update.
 *
 * @param rowQueries the subqueries that fill several columns at once
 */
public record NewRow(List<Expr> values, Set<Integer> assigned, List<RowQuery> rowQueries) {
  /** A subquery, and the slot in which it leaves its one row. */
  public record RowQuery(Operator plan, int slot) {}

  @Nullable Object[] compute(Execution execution) {
    for (RowQuery query : rowQueries) {
      Cursor rows = query.plan.open(execution);
      @Nullable Object[] row = null;
      if (rows.next()) {
        row = execution.rows[query.slot];
        SubPlan.requireNoMore(rows);
      }
      execution.rows[query.slot] = row;
    }
    return Expr.evaluateAll(values, execution);
  }
}
