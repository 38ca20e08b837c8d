package dev.isodiff.reference.bind;

import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.PlStatement;
import org.jspecify.annotations.Nullable;

/** What a statement within a function can name besides tables and their columns. */
public interface VariableResolver {
  VariableResolver NONE = (reference, required) -> null;

  /**
   * The present value, or null if there is no such variable.
   *
   * @param required whether no column has that name, so that a record without such a field is an
   *     error
   */
  @Nullable Constant find(Expression.Column reference, boolean required);

  default PlStatement.VariableConflict conflict() {
    return PlStatement.VariableConflict.USE_COLUMN;
  }

  /**
   * {@code TG_ARGV}, if that is what the name means. It is the one array whose first element is
   * number 0.
   */
  default @Nullable Constant zeroBasedArray(Expression.Column reference) {
    return null;
  }

  default @Nullable TableFunction transitionTable(String name) {
    return null;
  }
}
