package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.scan.ScanKey;
import dev.isodiff.reference.expr.ArrayExpr;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the conditions that one column of an index can apply. Models {@code
 * match_clause_to_indexcol}.
 */
record ScanKeyMatcher(int column, Expr key, BitSet own) {
  @Nullable ScanKey match(Expr condition) {
    if (condition.isVolatile()) {
      return null;
    }
    Restriction test = Restriction.of(condition, own);
    if (test != null
        && test.comparison() != ComparisonOperator.NOT_EQUAL
        && isKey(test.subject())) {
      return new ScanKey(column, ScanKey.Form.COMPARE, test.comparison(), test.operand());
    }
    if (condition instanceof Condition.ScalarArrayOp list) {
      boolean isList = !list.all() && list.operator().comparison() == ComparisonOperator.EQUAL;
      return isList && isKey(list.left()) && !list.array().slots().intersects(own)
          ? equality(ScanKey.Form.ANY, list.array())
          : null;
    }
    if (condition instanceof Condition.IsTest is
        && is.value() == null
        && is.operand().stripRelabel().equals(key)) {
      Expr none = Constant.nullOf(key.type());
      return is.negated()
          ? new ScanKey(column, ScanKey.Form.IS_NOT_NULL, ComparisonOperator.NOT_EQUAL, none)
          : equality(ScanKey.Form.IS_NULL, none);
    }
    if (condition.equals(key) || condition.equals(new Condition.Not(key))) {
      return equality(ScanKey.Form.COMPARE, new Constant(Type.BOOLEAN, condition.equals(key)));
    }
    return condition instanceof Condition.AndOr any && !any.isAnd() ? asList(any) : null;
  }

  /** {@code a = 1 OR a = 2} is searched as {@code a IN (1, 2)}. */
  private @Nullable ScanKey asList(Condition.AndOr any) {
    List<Expr> values = new ArrayList<>();
    for (Expr branch : any.operands()) {
      Restriction test = Restriction.of(branch, own);
      if (test == null || test.comparison() != ComparisonOperator.EQUAL || !isKey(test.subject())) {
        return null;
      }
      values.add(test.operand());
    }
    Type type = values.get(0).type().base();
    if (type.isArray() || !values.stream().allMatch(value -> value.type().base().equals(type))) {
      return null;
    }
    return equality(ScanKey.Form.ANY, new ArrayExpr(type.array(), values));
  }

  private ScanKey equality(ScanKey.Form form, Expr operand) {
    return new ScanKey(column, form, ComparisonOperator.EQUAL, operand);
  }

  /** A varchar that is compared as char(n) ignores trailing blanks, which its index does not. */
  private boolean isKey(Expr subject) {
    return subject.stripRelabel().equals(key)
        && subject.type().is(TypeKind.CHAR) == key.type().is(TypeKind.CHAR);
  }
}
