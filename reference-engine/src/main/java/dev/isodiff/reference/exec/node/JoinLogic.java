package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import java.util.List;

/**
 * What nested loop, hash and merge joins share: given an outer row and the inner rows that may
 * match it, which rows come out.
 *
 * @param conditions those that the join method has not already applied
 * @param firstMatchOnly whether no outer row has more than one match, so that the search can stop
 */
public record JoinLogic(
    JoinTree.JoinType joinType, SlotSet innerSlots, List<Expr> conditions, boolean firstMatchOnly) {

  /** Whether an outer row that matches nothing is yielded. */
  boolean keepsUnmatched() {
    return !joinType.dropsUnmatched();
  }

  RowIterator rowsFor(RowIterator candidates, ExecutorState execution) {
    RowIterator matches = candidates.filtered(conditions, execution);
    if (!matches.next()) {
      innerSlots.clear(execution);
      return keepsUnmatched() ? RowIterator.once() : RowIterator.EMPTY;
    }
    return switch (joinType) {
      case ANTI -> RowIterator.EMPTY;
      case SEMI -> RowIterator.once();
      case INNER, LEFT ->
          firstMatchOnly ? RowIterator.once() : RowIterator.once().then(() -> matches);
    };
  }
}
