package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.Region;
import java.util.List;

/**
 * What the ways of joining share: what becomes of an outer row, given the inner rows that may
 * match.
 *
 * @param conditions those of the join that the way of joining has not already applied
 * @param firstMatchOnly whether no outer row has more than one match, so that the search can stop
 */
public record Join(
    Region.Joining joining, Slots innerSlots, List<Expr> conditions, boolean firstMatchOnly) {

  /** Whether an outer row that matches nothing is yielded. */
  boolean keepsUnmatched() {
    return !joining.dropsUnmatched();
  }

  Cursor rowsFor(Cursor candidates, Execution execution) {
    Cursor matches = candidates.filtered(conditions, execution);
    if (!matches.next()) {
      innerSlots.clear(execution);
      return keepsUnmatched() ? Cursor.once() : Cursor.EMPTY;
    }
    return switch (joining) {
      case ANTI -> Cursor.EMPTY;
      case SEMI -> Cursor.once();
      case INNER, LEFT -> firstMatchOnly ? Cursor.once() : Cursor.once().then(() -> matches);
    };
  }
}
