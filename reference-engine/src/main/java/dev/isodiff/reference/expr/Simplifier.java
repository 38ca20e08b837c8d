package dev.isodiff.reference.expr;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.ComparisonOperator;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Folds constants and pushes NOT inward, as {@code eval_const_expressions} does. That shows in
 * results: {@code 1/0} fails before any row is read, and a condition that is plainly false reads no
 * table.
 */
public final class Simplifier {
  private final Frame empty;

  public Simplifier(EvaluationContext context) {
    this.empty = new Frame(0, context);
  }

  public Expr simplify(Expr expression) {
    if (expression instanceof Condition.AndOr junction) {
      return junction(junction);
    }
    if (expression instanceof ConditionalExpr.Case choice) {
      return reachableBranches(choice);
    }
    if (expression instanceof ConditionalExpr.Coalesce coalesce) {
      return reachableOperands(coalesce);
    }
    Expr simple = expression.mapOperands(this::simplify);
    List<Expr> operands = simple.operands();
    if (simple instanceof FunctionCall call && call.overload().strict()) {
      if (operands.stream().anyMatch(Simplifier::isNull)) {
        return Constant.nullOf(call.type());
      }
    }
    boolean declaredImmutable =
        simple instanceof FunctionCall call
            && call.overload().routine() instanceof Routine.Procedural function
            && function.immutable();
    boolean constant =
        (declaredImmutable
                || (!operands.isEmpty() && simple.ownVolatility() == Volatility.IMMUTABLE))
            && operands.stream().allMatch(Constant.class::isInstance);
    if (constant) {
      return new Constant(simple.type(), simple.evaluate(empty));
    }
    if (simple instanceof FunctionCall call && call.comparison() == ComparisonOperator.EQUAL) {
      return booleanEquality(call);
    }
    if (simple instanceof Condition.ScalarArrayOp list) {
      return HashedInList.convert(list);
    }
    return simple instanceof Condition.Not not ? negate(not.operand()) : simple;
  }

  private static Expr booleanEquality(FunctionCall call) {
    if (call.right() instanceof Constant constant && constant.value() instanceof Boolean value) {
      return value ? call.left() : negate(call.left());
    }
    return call;
  }

  private Expr junction(Condition.AndOr junction) {
    List<Expr> parts = new ArrayList<>();
    for (Expr operand : junction.operands()) {
      Expr part = simplify(operand);
      if (part instanceof Constant constant && constant.value() instanceof Boolean value) {
        if (value != junction.isAnd()) {
          return part;
        }
      } else if (part instanceof Condition.AndOr inner && inner.isAnd() == junction.isAnd()) {
        parts.addAll(inner.operands());
      } else {
        parts.add(part);
      }
    }
    return junction.isAnd() ? Condition.andOr(true, parts) : factored(parts);
  }

  /**
   * Turns {@code (a AND b) OR (a AND c)} into {@code a AND (b OR c)}, so that an index can use a.
   */
  private static Expr factored(List<Expr> branches) {
    List<Expr> shared =
        new ArrayList<>(branches.isEmpty() ? List.of() : Condition.conjuncts(branches.get(0)));
    branches.forEach(branch -> shared.retainAll(new HashSet<>(Condition.conjuncts(branch))));
    if (shared.isEmpty() || branches.size() == 1 || shared.stream().anyMatch(Expr::isVolatile)) {
      return Condition.andOr(false, branches);
    }
    Set<Expr> factoredOut = new HashSet<>(shared);
    List<Expr> rests =
        branches.stream()
            .map(
                branch ->
                    Condition.andOr(
                        true,
                        Condition.conjuncts(branch).stream()
                            .filter(part -> !factoredOut.contains(part))
                            .toList()))
            .toList();
    if (!rests.contains(Constant.TRUE)) {
      shared.add(Condition.andOr(false, rests));
    }
    return Condition.andOr(true, shared);
  }

  private Expr reachableBranches(ConditionalExpr.Case choice) {
    List<Expr> operands = choice.operands();
    List<Expr> kept = new ArrayList<>();
    Expr otherwise = operands.get(operands.size() - 1);
    for (int i = 0; i + 1 < operands.size(); i += 2) {
      Expr condition = simplify(operands.get(i));
      if (condition.equals(Constant.TRUE)) {
        otherwise = operands.get(i + 1);
        break;
      }
      if (!(condition instanceof Constant)) {
        kept.add(condition);
        kept.add(simplify(operands.get(i + 1)));
      }
    }
    kept.add(simplify(otherwise));
    return kept.size() == 1 ? kept.get(0) : choice.withOperands(kept);
  }

  private Expr reachableOperands(ConditionalExpr.Coalesce coalesce) {
    List<Expr> kept = new ArrayList<>();
    for (Expr operand : coalesce.operands()) {
      Expr simple = simplify(operand);
      if (!isNull(simple)) {
        kept.add(simple);
        if (simple instanceof Constant) {
          break;
        }
      }
    }
    if (kept.isEmpty()) {
      return Constant.nullOf(coalesce.type());
    }
    return kept.get(0) instanceof Constant first ? first : coalesce.withOperands(kept);
  }

  private static Expr negate(Expr condition) {
    if (condition instanceof Condition.Not not) {
      return not.operand();
    }
    if (condition instanceof Condition.IsTest is) {
      return new Condition.IsTest(is.operand(), is.value(), !is.negated());
    }
    if (condition instanceof Condition.AndOr junction) {
      return new Condition.AndOr(
          !junction.isAnd(), junction.operands().stream().map(Simplifier::negate).toList());
    }
    if (condition instanceof FunctionCall call && call.comparison() != null) {
      return new FunctionCall(opposite(call.overload()), call.operands());
    }
    if (condition instanceof Condition.ScalarArrayOp list && list.operator().comparison() != null) {
      return new Condition.ScalarArrayOp(
          opposite(list.operator()), !list.all(), list.left(), list.array());
    }
    return new Condition.Not(condition);
  }

  private static Overload opposite(Overload operator) {
    String name =
        switch (requireNonNull(operator.comparison())) {
          case LESS -> ">=";
          case LESS_OR_EQUAL -> ">";
          case EQUAL -> "<>";
          case GREATER_OR_EQUAL -> "<";
          case GREATER -> "<=";
          case NOT_EQUAL -> "=";
        };
    return Operators.resolve(name, operator.parameters().get(0), operator.parameters().get(1));
  }

  private static boolean isNull(Expr expression) {
    return expression instanceof Constant constant && constant.value() == null;
  }
}
