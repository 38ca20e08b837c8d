package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.ColumnStatistics;
import dev.isodiff.reference.expr.ArrayExpr;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the fraction of rows that pass a condition, from statistics or else from PostgreSQL's
 * defaults. Models {@code clausesel.c} and {@code selfuncs.c}.
 */
final class Selectivity {
  private static final double DEFAULT_DISTINCT = 200;
  private static final double RARE = 0.005;
  private static final double THIRD = 1.0 / 3;

  private final Map<Integer, TableEstimate> tables = new HashMap<>();
  private final Map<Integer, Double> rowsInSlot = new HashMap<>();

  void learn(TableEstimate table) {
    tables.put(table.slot(), table);
    learn(table.slot(), table.rows());
  }

  void learn(int slot, double rows) {
    rowsInSlot.put(slot, rows);
  }

  static int lengthOf(Expr array) {
    if (array instanceof Constant constant && constant.value() instanceof List<?> elements) {
      return elements.size();
    }
    return array instanceof ArrayExpr ? array.operands().size() : 10;
  }

  /** Columns outside the slots {@code own} count as unknown constants. */
  double of(List<Expr> conditions, BitSet own) {
    double share = 1;
    Map<Expr, double[]> ranges = new LinkedHashMap<>();
    for (Expr condition : conditions) {
      Restriction test = Restriction.of(condition, own);
      if (test != null && test.isInequality()) {
        double[] bounds = ranges.computeIfAbsent(test.subject(), subject -> new double[] {2, 2});
        int side = test.comparison().holds(1) ? 0 : 1;
        bounds[side] = Math.min(bounds[side], of(test));
      } else {
        share *= of(condition, own);
      }
    }
    for (double[] bounds : ranges.values()) {
      boolean oneSided = bounds[0] > 1 || bounds[1] > 1;
      boolean guessed = bounds[0] == THIRD || bounds[1] == THIRD;
      share *=
          oneSided
              ? Math.min(bounds[0], bounds[1])
              : guessed ? RARE : Math.max(1e-10, bounds[0] + bounds[1] - 1);
    }
    return share;
  }

  private double of(Expr condition, BitSet own) {
    if (condition instanceof Condition.AndOr junction) {
      if (junction.isAnd()) {
        return of(junction.operands(), own);
      }
      return 1
          - junction.operands().stream()
              .mapToDouble(part -> 1 - of(part, own))
              .reduce(1, (a, b) -> a * b);
    }
    if (condition instanceof Condition.Not not) {
      return 1 - of(not.operand(), own);
    }
    if (condition instanceof Condition.IsTest is) {
      ColumnStatistics column = statisticsOf(is.operand());
      double share = is.value() != null ? 0.5 : column == null ? RARE : column.nullFraction();
      return is.negated() ? 1 - share : share;
    }
    if (condition instanceof Condition.ScalarArrayOp list) {
      return of(list);
    }
    if (condition instanceof Condition.IsDistinct differs) {
      return 1 - of(new FunctionCall(differs.equality(), differs.operands()), own);
    }
    if (!(condition instanceof FunctionCall call)) {
      return condition instanceof Constant ? (condition.equals(Constant.TRUE) ? 1 : 0) : 0.5;
    }
    Restriction test = Restriction.of(call, own);
    return test != null ? of(test) : between(call);
  }

  private double of(Restriction test) {
    ColumnStatistics column = statisticsOf(test.subject());
    boolean unique = isUnique(test.subject());
    if (column != null
        && test.operand() instanceof Constant constant
        && constant.value() != null
        && column.isComparable(constant.value())
        && (test.isInequality() || !unique)) {
      return column.fraction(test.comparison(), constant.value());
    }
    double equal = 1 / distinctValues(test.subject());
    return test.isInequality()
        ? THIRD
        : test.comparison() == ComparisonOperator.EQUAL ? equal : 1 - equal;
  }

  private double of(Condition.ScalarArrayOp list) {
    ComparisonOperator comparison = list.operator().comparison();
    double sum = lengthOf(list.array()) / distinctValues(list.left());
    if (comparison == (list.all() ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL)) {
      double matching =
          sum <= 1
              ? sum
              : 1 - Math.pow(1 - 1 / distinctValues(list.left()), lengthOf(list.array()));
      return list.all() ? 1 - matching : matching;
    }
    return 0.5;
  }

  /** For a call that has our columns on both sides, or is no comparison. */
  private double between(FunctionCall call) {
    ComparisonOperator comparison = call.comparison();
    if (comparison != ComparisonOperator.EQUAL && comparison != ComparisonOperator.NOT_EQUAL) {
      String name = call.overload().name();
      return name.startsWith("~") ? RARE : name.startsWith("!~") ? 1 - RARE : THIRD;
    }
    double equal =
        call.left().slots().intersects(call.right().slots())
            ? RARE
            : 1 / Math.max(distinctValues(call.left()), distinctValues(call.right()));
    return comparison == ComparisonOperator.EQUAL ? equal : 1 - equal;
  }

  /** The fraction of outer rows that have at least one match among so many inner rows. */
  double ofSemiJoin(List<Expr> conditions, BitSet outer, BitSet inner, double innerRows) {
    BitSet both = BitSets.union(outer, inner);
    double share = 1;
    for (Expr condition : conditions) {
      Restriction test = Restriction.of(condition, inner);
      if (test == null || test.comparison() != ComparisonOperator.EQUAL) {
        share *= of(condition, both);
        continue;
      }
      double innerValues = distinctValues(test.subject());
      boolean guessed =
          isGuessed(test.operand()) || (isGuessed(test.subject()) && innerValues < innerRows);
      double matched =
          guessed
              ? 0.5
              : Math.min(1, Math.min(innerValues, innerRows) / distinctValues(test.operand()));
      share *= Math.min(matched, innerRows * of(condition, both));
    }
    return share;
  }

  double distinctValues(Expr value) {
    double rows = rowsOf(value);
    ColumnStatistics column = statisticsOf(value);
    if (rows > 0 && isUnique(value)) {
      return rows;
    }
    if (column != null) {
      return column.distinctValues(rows);
    }
    if (value.type().is(TypeKind.BOOLEAN)) {
      return 2;
    }
    return rows > 0 ? Math.min(rows, DEFAULT_DISTINCT) : DEFAULT_DISTINCT;
  }

  double groups(List<Expr> keys, double inputRows) {
    double groups = 1;
    for (Expr key : keys) {
      groups *= distinctValues(key);
    }
    double tableRows = keys.isEmpty() ? 0 : rowsOf(keys.get(0));
    if (keys.size() > 1 && tableRows > 0) {
      groups = Math.min(groups, Math.max(tableRows / 10, distinctValues(keys.get(0))));
    }
    if (inputRows > 0 && inputRows < tableRows) {
      groups *= 1 - Math.pow(1 - inputRows / tableRows, tableRows / groups);
    }
    return CostModel.clampRows(Math.min(groups, inputRows));
  }

  /** The fraction of a hash table's rows that one bucket is expected to hold. */
  double bucketFraction(Expr key, double hashedRows) {
    if (isGuessed(key)) {
      return 0.1;
    }
    return 1
        / CostModel.clampRows(
            distinctValues(key) * Math.min(1, hashedRows / Math.max(1, rowsOf(key))));
  }

  private boolean isGuessed(Expr value) {
    return distinctValues(value) == DEFAULT_DISTINCT
        && !isUnique(value)
        && statisticsOf(value) == null;
  }

  private double rowsOf(Expr value) {
    return rowsInSlot.getOrDefault(onlySlot(value), 0.0);
  }

  private boolean isUnique(Expr value) {
    TableEstimate table = tables.get(onlySlot(value));
    return table != null && table.isUniqueOn(List.of(value.stripRelabel()));
  }

  private @Nullable ColumnStatistics statisticsOf(Expr value) {
    TableEstimate table = tables.get(onlySlot(value));
    return table == null ? null : table.statisticsOf(value);
  }

  private static int onlySlot(Expr value) {
    BitSet slots = value.slots();
    return slots.cardinality() == 1 ? slots.nextSetBit(0) : -1;
  }
}
