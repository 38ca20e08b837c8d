package dev.isodiff.reference.plan;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A comparison, turned so that the columns of some slots are on its left and none of them on its
 * right.
 */
record Restriction(Expr subject, ComparisonOperator comparison, Expr operand) {
  static @Nullable Restriction of(Expr condition, BitSet own) {
    if (!(condition instanceof FunctionCall call) || call.comparison() == null) {
      return null;
    }
    ComparisonOperator comparison = requireNonNull(call.comparison());
    boolean left = call.left().slots().intersects(own);
    if (left == call.right().slots().intersects(own)) {
      return null;
    }
    return left
        ? new Restriction(call.left(), comparison, call.right())
        : new Restriction(call.right(), comparison.commuted(), call.left());
  }

  boolean isInequality() {
    return comparison != ComparisonOperator.EQUAL && comparison != ComparisonOperator.NOT_EQUAL;
  }
}
