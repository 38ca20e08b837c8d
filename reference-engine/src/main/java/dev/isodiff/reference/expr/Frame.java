package dev.isodiff.reference.expr;

import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.EvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * The current row of every slot of a statement. Each table, subquery and select list has a slot of
 * its own. A slot holds null where an outer join has found no match.
 */
public class Frame {
  public final @Nullable Object[] @Nullable [] rows;

  /** For a slot that a table fills, the version that the row came from. */
  public final @Nullable RowVersion[] versions;

  private final EvaluationContext context;

  public Frame(int slots, EvaluationContext context) {
    this.rows = new Object[slots][];
    this.versions = new RowVersion[slots];
    this.context = context;
  }

  /** For an expression of the catalog, which finds its table's row in slot 0. */
  public static Frame of(@Nullable Object[] row, EvaluationContext context) {
    Frame frame = new Frame(1, context);
    frame.rows[0] = row;
    return frame;
  }

  public EvaluationContext context() {
    return context;
  }
}
