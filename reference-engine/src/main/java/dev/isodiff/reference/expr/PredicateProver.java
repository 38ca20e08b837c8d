package dev.isodiff.reference.expr;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves, in the easy cases, that some conditions imply another. A partial index may be used only
 * if the query implies its predicate. Models {@code predtest.c}.
 */
public final class PredicateProver {
  private PredicateProver() {}

  public static boolean impliesAll(List<Expr> known, List<Expr> wanted) {
    Expr all = Condition.andOr(true, known);
    return wanted.stream().allMatch(each -> implies(all, each));
  }

  /**
   * Whether the condition is null or false whenever the parts that {@code isNull} picks are null.
   */
  public static boolean rejectsNull(Expr condition, Predicate<Expr> isNull) {
    if (condition instanceof Condition.AndOr junction) {
      Stream<Expr> parts = junction.operands().stream();
      return junction.isAnd()
          ? parts.anyMatch(part -> rejectsNull(part, isNull))
          : parts.allMatch(part -> rejectsNull(part, isNull));
    }
    if (condition instanceof Condition.IsTest is) {
      return (is.value() == null) == is.negated() && passesNull(is.operand(), isNull);
    }
    if (condition instanceof Condition.ScalarArrayOp list) {
      return !list.all() && list.operator().strict() && passesNull(list.left(), isNull);
    }
    return passesNull(condition, isNull);
  }

  private static boolean passesNull(Expr expression, Predicate<Expr> isNull) {
    WorkMeter.charge(WorkMeter.NODE);
    boolean strict =
        expression instanceof CastExpr
            || expression instanceof Condition.Not
            || (expression instanceof FunctionCall call && call.overload().strict());
    return isNull.test(expression)
        || (strict && expression.operands().stream().anyMatch(part -> passesNull(part, isNull)));
  }

  private static boolean implies(Expr known, Expr wanted) {
    WorkMeter.charge(WorkMeter.NODE);
    if (known.equals(wanted)) {
      return true;
    }
    List<Expr> alternatives = alternatives(known);
    if (!alternatives.isEmpty()) {
      return alternatives.stream().allMatch(each -> implies(each, wanted));
    }
    if (wanted instanceof Condition.AndOr all && all.isAnd()) {
      return all.operands().stream().allMatch(each -> implies(known, each));
    }
    if (alternatives(wanted).stream().anyMatch(each -> implies(known, each))) {
      return true;
    }
    if (known instanceof Condition.AndOr all) {
      return all.operands().stream().anyMatch(each -> implies(each, wanted));
    }
    if (wanted instanceof Condition.IsTest is && is.value() == null && is.negated()) {
      return rejectsNull(known, is.operand()::equals);
    }
    return known instanceof FunctionCall first
        && wanted instanceof FunctionCall second
        && narrows(first, second);
  }

  /** The branches of an OR or of a constant IN list; none for anything else. */
  private static List<Expr> alternatives(Expr condition) {
    if (condition instanceof Condition.AndOr junction && !junction.isAnd()) {
      return junction.operands();
    }
    List<Expr> branches = new ArrayList<>();
    if (condition instanceof Condition.ScalarArrayOp list
        && !list.all()
        && list.array() instanceof Constant array
        && array.value() instanceof List<?> values) {
      WorkMeter.charge((long) WorkMeter.NODE * values.size());
      for (Object value : values) {
        Constant element = new Constant(array.type().element(), value);
        branches.add(new FunctionCall(list.operator(), List.of(list.left(), element)));
      }
    }
    return branches;
  }

  /** For {@code x op constant} on both sides. */
  private static boolean narrows(FunctionCall known, FunctionCall wanted) {
    ComparisonOperator have = known.comparison();
    ComparisonOperator want = wanted.comparison();
    if (have == null
        || want == null
        || !known.left().equals(wanted.left())
        || !(known.right() instanceof Constant first && wanted.right() instanceof Constant second)
        || !first.type().base().equals(second.type().base())
        || first.value() == null
        || second.value() == null) {
      return false;
    }
    int order = Integer.signum(first.type().comparator().compare(first.value(), second.value()));
    // Put the constants at 0 and -2 * order, and try values below, at, between and above them.
    return IntStream.rangeClosed(-3, 3).allMatch(x -> !have.holds(x) || want.holds(x + 2 * order));
  }
}
