package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.function.ComparisonOperator;

/**
 * A test of one index column against something that the scan does not change.
 *
 * @param column the position in the index's key
 * @param operand a value, or for {@link Form#ANY} an array
 */
public record ScanKey(int column, Form form, ComparisonOperator comparison, Expr operand) {
  /** The kinds of test that a B-tree can apply. */
  public enum Form {
    COMPARE,
    ANY,
    IS_NULL,
    IS_NOT_NULL
  }

  public boolean isEquality() {
    return comparison == ComparisonOperator.EQUAL;
  }
}
