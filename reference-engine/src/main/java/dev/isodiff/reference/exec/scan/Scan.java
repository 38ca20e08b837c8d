package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import java.util.List;

/**
 * The leaf of a join tree: the rows of one slot that pass its conditions, as in {@code ExecScan}.
 * The conditions include those that an index has already applied, because EvalPlanQual tests its
 * row without the index.
 */
public record Scan(int slot, PlanNode access, List<Expr> conditions) implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    RowIterator pinned = execution.evalPlanQualRow(slot);
    if (execution.observer() != null && pinned == null) {
      execution.observer().scanning(execution, slot, access, conditions);
    }
    return (pinned != null ? pinned : access.open(execution)).filtered(conditions, execution);
  }
}
