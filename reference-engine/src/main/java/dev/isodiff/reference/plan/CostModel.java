package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.ConditionalExpr;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.settings.Parameter;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.function.Routine;
import java.util.Comparator;
import java.util.List;

/**
 * The planner's cost settings, and the costs that every kind of path shares ({@code costsize.c}).
 */
final class CostModel {
  private static final double DISABLED = 1e10;

  final double sequentialPage;
  final double randomPage;
  final double row;
  final double indexEntry;
  final double operator;
  private final Settings settings;

  CostModel(Settings settings) {
    this.settings = settings;
    sequentialPage = settings.number(Parameter.SEQ_PAGE_COST);
    randomPage = settings.number(Parameter.RANDOM_PAGE_COST);
    row = settings.number(Parameter.CPU_TUPLE_COST);
    indexEntry = settings.number(Parameter.CPU_INDEX_TUPLE_COST);
    operator = settings.number(Parameter.CPU_OPERATOR_COST);
  }

  static double clampRows(double rows) {
    return Math.max(1, Math.rint(rows));
  }

  static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  boolean isEnabled(Parameter method) {
    return settings.isOn(method);
  }

  /** A method that is switched off is still used where there is no other. */
  double penalty(Parameter method) {
    return isEnabled(method) ? 0 : DISABLED;
  }

  double of(List<Expr> expressions) {
    double cost = 0;
    for (Expr expression : expressions) {
      cost += of(expression);
    }
    return cost;
  }

  double of(Expr expression) {
    WorkMeter.charge(WorkMeter.NODE);
    double own = 0;
    if (expression instanceof SubPlan subquery) {
      own = subquery.cost();
    } else if (expression instanceof FunctionCall call
        && call.overload().routine() instanceof Routine.Procedural function) {
      own = operator * function.cost();
    } else if (expression instanceof Condition.ScalarArrayOp list) {
      own = operator * Selectivity.lengthOf(list.array()) / 2;
    } else if (expression instanceof FunctionCall
        || expression instanceof Condition.IsDistinct
        || expression instanceof ConditionalExpr.NullIf
        || expression instanceof ConditionalExpr.MinMax
        || (expression instanceof CastExpr convert && !convert.cast().relabel())) {
      own = operator;
    }
    return own + of(expression.operands());
  }

  /**
   * The conditions in the order in which they are tested: the cheapest first, and otherwise as
   * given. Models {@code order_qual_clauses}.
   */
  List<Expr> inTestOrder(List<Expr> conditions) {
    record Priced(Expr condition, double cost) {}
    return conditions.stream()
        .map(each -> new Priced(each, of(each)))
        .sorted(Comparator.comparingDouble(Priced::cost))
        .map(Priced::condition)
        .toList();
  }

  /** Takes how many rows a LIMIT wants, or {@link Long#MAX_VALUE}. */
  Path sorted(Path input, PlanNode sort, List<OrderKey> order, long wanted) {
    double rows = Math.max(2, input.rows());
    double depth = log2(rows > 2.0 * wanted ? 2.0 * wanted : rows);
    double startup = input.total() + 2 * operator * rows * depth + penalty(Parameter.ENABLE_SORT);
    return new Path(sort, input.rows(), startup, startup + operator * rows, order);
  }

  /** For input that is sorted by the first keys, in so many groups. */
  Path sortedByGroups(Path input, PlanNode sort, List<OrderKey> order, double groups) {
    double rows = Math.max(2, input.rows());
    double perGroup = Math.max(2, rows / groups);
    double sortOne = operator * perGroup * (2 * log2(perGroup) + 1);
    return new Path(
        sort,
        input.rows(),
        input.startup() + input.run() / groups + sortOne,
        input.total() + (sortOne + 2 * row) * groups + row * rows,
        order);
  }
}
