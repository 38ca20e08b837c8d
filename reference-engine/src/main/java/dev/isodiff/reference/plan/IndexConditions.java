package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.scan.IndexCondition;
import dev.isodiff.reference.expr.ArrayValue;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognizes the conditions that one column of an index can apply. */
record IndexConditions(int column, Expr key, BitSet own) {
  @Nullable IndexCondition match(Expr condition) {
    if (condition.isVolatile()) {
      return null;
    }
    Restriction test = Restriction.of(condition, own);
    if (test != null && test.comparison() != Comparison.NOT_EQUAL && isKey(test.subject())) {
      return new IndexCondition(
          column, IndexCondition.Form.COMPARE, test.comparison(), test.operand());
    }
    if (condition instanceof Condition.Quantified list) {
      boolean isList = !list.all() && list.operator().comparison() == Comparison.EQUAL;
      return isList && isKey(list.left()) && !list.array().slots().intersects(own)
          ? equality(IndexCondition.Form.ANY, list.array())
          : null;
    }
    if (condition instanceof Condition.Is is
        && is.value() == null
        && is.operand().bare().equals(key)) {
      Expr none = Constant.nullOf(key.type());
      return is.negated()
          ? new IndexCondition(column, IndexCondition.Form.IS_NOT_NULL, Comparison.NOT_EQUAL, none)
          : equality(IndexCondition.Form.IS_NULL, none);
    }
    if (condition.equals(key) || condition.equals(new Condition.Negation(key))) {
      return equality(
          IndexCondition.Form.COMPARE, new Constant(Type.BOOLEAN, condition.equals(key)));
    }
    return condition instanceof Condition.Junction any && !any.isAnd() ? asList(any) : null;
  }

  /** {@code a = 1 OR a = 2} is searched as {@code a IN (1, 2)}. */
  private @Nullable IndexCondition asList(Condition.Junction any) {
    List<Expr> values = new ArrayList<>();
    for (Expr branch : any.operands()) {
      Restriction test = Restriction.of(branch, own);
      if (test == null || test.comparison() != Comparison.EQUAL || !isKey(test.subject())) {
        return null;
      }
      values.add(test.operand());
    }
    Type type = values.get(0).type().base();
    if (type.isArray() || !values.stream().allMatch(value -> value.type().base().equals(type))) {
      return null;
    }
    return equality(IndexCondition.Form.ANY, new ArrayValue(type.array(), values));
  }

  private IndexCondition equality(IndexCondition.Form form, Expr operand) {
    return new IndexCondition(column, form, Comparison.EQUAL, operand);
  }

  /** A varchar that is compared as char(n) ignores trailing blanks, which its index does not. */
  private boolean isKey(Expr subject) {
    return subject.bare().equals(key) && subject.type().is(Kind.CHAR) == key.type().is(Kind.CHAR);
  }
}
