package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ArrayExpr;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.RowExpr;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.cast.CommonType;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Binds operators and the tests that are built from them. Rows are compared field by field. */
final class PredicateBinder {
  private final ExpressionBinder values;
  private final BindState binding;

  PredicateBinder(ExpressionBinder values) {
    this.values = values;
    this.binding = values.binding();
  }

  Expr bind(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return binary(binary.operator(), binary.left(), binary.right());
    }
    if (expression instanceof Expression.And and) {
      return junction(true, and.operands());
    }
    if (expression instanceof Expression.Or or) {
      return junction(false, or.operands());
    }
    if (expression instanceof Expression.Not not) {
      return new Condition.Not(values.condition(not.operand(), "NOT"));
    }
    if (expression instanceof Expression.IsNull test) {
      return Condition.andOr(
          true,
          fields(test.operand()).stream()
              .<Expr>map(
                  field ->
                      field.type().is(TypeKind.RECORD)
                              && !(test.operand() instanceof Expression.Row)
                          ? new RowExpr.NullTest(field, test.negated())
                          : new Condition.IsTest(field, null, test.negated()))
              .toList());
    }
    if (expression instanceof Expression.IsTruth test) {
      return truth(test);
    }
    if (expression instanceof Expression.IsDistinct test) {
      return distinct(test);
    }
    if (expression instanceof Expression.Between range) {
      Expr forward = between(range, range.low(), range.high());
      return !range.symmetric()
          ? forward
          : Condition.andOr(
              range.negated(), List.of(forward, between(range, range.high(), range.low())));
    }
    if (expression instanceof Expression.InList list) {
      return inList(list);
    }
    if (expression instanceof Expression.QuantifiedArray test) {
      return quantified(
          test.operator(), test.all(), values.bind(test.left()), values.bind(test.array()));
    }
    if (expression instanceof Expression.QuantifiedQuery test) {
      return quantified(test);
    }
    QueryBlock block = values.subquery(((Expression.Exists) expression).query());
    return new Sublink(Sublink.Form.EXISTS, block, Constant.TRUE, Type.BOOLEAN);
  }

  FunctionCall apply(String operator, Expr left, Expr right) {
    return binding.invoke(
        Operators.resolve(operator, left.type(), right.type()), List.of(left, right));
  }

  private Expr junction(boolean isAnd, List<Expression> operands) {
    return Condition.andOr(
        isAnd,
        operands.stream().map(each -> values.condition(each, isAnd ? "AND" : "OR")).toList());
  }

  private Expr binary(String operator, Expression left, Expression right) {
    if (left instanceof Expression.Row && right instanceof Expression.Row) {
      return compareRows(operator, fields(left), fields(right));
    }
    if (left instanceof Expression.Row && right instanceof Expression.Subquery) {
      throw new Unsupported("comparing a row with a subquery");
    }
    return apply(operator, values.bind(left), values.bind(right));
  }

  private List<Expr> fields(Expression expression) {
    return values.bindAll(
        expression instanceof Expression.Row row
            ? new ReferenceBinder(values).expandStars(row.fields())
            : List.of(expression));
  }

  private Expr compareRows(String operator, List<Expr> left, List<Expr> right) {
    requireSameLength(left, right);
    if (left.size() == 1 || operator.equals("=") || operator.equals("<>")) {
      return Condition.andOr(
          operator.equals("="),
          IntStream.range(0, left.size())
              .mapToObj(i -> test(apply(operator, left.get(i), right.get(i))))
              .toList());
    }
    if (left.isEmpty() || !List.of("<", "<=", ">", ">=").contains(operator)) {
      throw new Unsupported("the operator " + operator + " on rows");
    }
    Expr rest = compareRows(operator, left.subList(1, left.size()), right.subList(1, left.size()));
    Expr tie = Condition.andOr(true, List.of(apply("=", left.get(0), right.get(0)), rest));
    return Condition.andOr(
        false, List.of(apply(operator.substring(0, 1), left.get(0), right.get(0)), tie));
  }

  private static Expr test(FunctionCall call) {
    if (!call.type().is(TypeKind.BOOLEAN)) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "row comparison operator must yield type boolean, not type " + call.type().displayName());
    }
    return call;
  }

  private static void requireSameLength(List<Expr> left, List<Expr> right) {
    if (left.size() != right.size()) {
      throw SqlState.SYNTAX_ERROR.error("unequal number of entries in row expressions");
    }
  }

  private Expr truth(Expression.IsTruth test) {
    Expr operand =
        values.condition(test.operand(), (test.negated() ? "IS NOT " : "IS ") + test.truth());
    Boolean value =
        test.truth() == Expression.Truth.UNKNOWN ? null : test.truth() == Expression.Truth.TRUE;
    return new Condition.IsTest(operand, value, test.negated());
  }

  private Expr distinct(Expression.IsDistinct test) {
    if (test.right() instanceof Expression.NullLiteral) {
      return new Condition.IsTest(values.bind(test.left()), null, true);
    }
    if (test.left() instanceof Expression.NullLiteral) {
      return new Condition.IsTest(values.bind(test.right()), null, true);
    }
    boolean byField =
        test.left() instanceof Expression.Row && test.right() instanceof Expression.Row;
    List<Expr> left = byField ? fields(test.left()) : List.of(values.bind(test.left()));
    List<Expr> right = byField ? fields(test.right()) : List.of(values.bind(test.right()));
    requireSameLength(left, right);
    List<Expr> parts = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      FunctionCall equality = apply("=", left.get(i), right.get(i));
      parts.add(new Condition.IsDistinct(equality.overload(), equality.operands()));
    }
    return Condition.andOr(false, parts);
  }

  private Expr between(Expression.Between range, Expression low, Expression high) {
    return Condition.andOr(
        !range.negated(),
        List.of(
            binary(range.negated() ? "<" : ">=", range.operand(), low),
            binary(range.negated() ? ">" : "<=", range.operand(), high)));
  }

  /** The values that name no column become one array, which an index can search. */
  private Expr inList(Expression.InList list) {
    String operator = list.negated() ? "<>" : "=";
    if (list.operand() instanceof Expression.Row) {
      return Condition.andOr(
          list.negated(),
          list.values().stream().map(row -> binary(operator, list.operand(), row)).toList());
    }
    Expr left = values.bind(list.operand());
    List<Expr> rest = values.bindAll(list.values());
    List<Expr> fixed = rest.stream().filter(value -> value.slots().isEmpty()).toList();
    Type common =
        CommonType.find(Stream.concat(Stream.of(left), fixed.stream()).map(Expr::type).toList());
    List<Expr> parts = new ArrayList<>();
    if (fixed.size() > 1 && common != null && !common.isArray()) {
      List<Expr> elements =
          binding.coerceAll(fixed, Collections.nCopies(fixed.size(), common.base()));
      Expr array = new ArrayExpr(common.base().array(), elements);
      parts.add(quantified(operator, list.negated(), left, array));
      rest = rest.stream().filter(value -> !value.slots().isEmpty()).toList();
    }
    for (Expr value : rest) {
      binding.count(left);
      parts.add(apply(operator, left, value));
    }
    return Condition.andOr(list.negated(), parts);
  }

  Expr quantified(String name, boolean all, Expr left, Expr array) {
    if (!array.type().isArray() && !array.type().is(TypeKind.UNKNOWN)) {
      throw SqlState.WRONG_OBJECT_TYPE.error("op ANY/ALL (array) requires array on right side");
    }
    Overload operator = Operators.resolve(name, left.type(), array.type().element());
    if (!operator.result().is(TypeKind.BOOLEAN)) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "op ANY/ALL (array) requires operator to yield boolean");
    }
    List<Type> types = List.of(operator.parameters().get(0), operator.parameters().get(1).array());
    List<Expr> operands = binding.coerceAll(List.of(left, array), types);
    return new Condition.ScalarArrayOp(operator, all, operands.get(0), operands.get(1));
  }

  private Expr quantified(Expression.QuantifiedQuery test) {
    QueryBlock block = values.subquery(test.query());
    List<Expr> left = fields(test.left());
    List<Expr> right = block.output().fields();
    if (left.size() != right.size()) {
      throw SqlState.SYNTAX_ERROR.error(
          "subquery has too " + (left.size() < right.size() ? "many" : "few") + " columns");
    }
    return new Sublink(
        test.all() ? Sublink.Form.ALL : Sublink.Form.ANY,
        block,
        compareRows(test.operator(), left, right),
        Type.BOOLEAN);
  }
}
