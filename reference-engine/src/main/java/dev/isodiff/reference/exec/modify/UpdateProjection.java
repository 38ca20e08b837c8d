package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.expr.Expr;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes the new row of an UPDATE from its SET list.
 *
 * @param rowQueries the subqueries that fill several columns at once
 */
public record UpdateProjection(
    List<Expr> values, Set<Integer> assigned, List<RowQuery> rowQueries) {
  /** A subquery, and the slot in which it leaves its one row. */
  public record RowQuery(PlanNode plan, int slot) {}

  @Nullable Object[] compute(ExecutorState execution) {
    for (RowQuery query : rowQueries) {
      RowIterator rows = query.plan.open(execution);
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
