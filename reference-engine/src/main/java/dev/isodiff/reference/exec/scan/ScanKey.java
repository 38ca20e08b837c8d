package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.function.ComparisonOperator;

/**
 * A condition that an index can apply: one of its columns is compared with a value that is fixed
 * during the scan.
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
