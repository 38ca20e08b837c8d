package dev.isodiff.reference.plan;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.Partitioning.Cell;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.ComparisonOperator;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the partitions that can hold a row for which some conditions are true ({@code
 * partprune.c}).
 */
record PartitionPruning(Partitioning partitioning, int slot) {
  List<CatalogObject.Partition> remaining(List<Expr> conditions) {
    return partitioning.partitionsOf(
        partitioning.cells().stream()
            .filter(cell -> conditions.stream().allMatch(each -> mayHold(each, cell)))
            .toList());
  }

  private boolean mayHold(Expr condition, Cell cell) {
    WorkMeter.charge(WorkMeter.NODE);
    if (condition instanceof Condition.AndOr junction) {
      Predicate<Expr> holds = part -> mayHold(part, cell);
      return junction.isAnd()
          ? junction.operands().stream().allMatch(holds)
          : junction.operands().stream().anyMatch(holds);
    }
    if (condition instanceof Condition.IsTest is && is.value() == null && isKey(is.operand())) {
      return (cell.kind() == Partitioning.Kind.NULL) != is.negated();
    }
    if (condition instanceof Condition.ScalarArrayOp list
        && isKey(list.left())
        && list.operator().comparison() != null
        && list.array() instanceof Constant array
        && array.value() instanceof List<?> values
        && isComparable(list.left(), array.type())) {
      Predicate<Object> holds =
          value -> mayCompare(cell, requireNonNull(list.operator().comparison()), value, false);
      return list.all() ? values.stream().allMatch(holds) : values.stream().anyMatch(holds);
    }
    if (condition instanceof FunctionCall call && call.comparison() != null) {
      boolean flipped = isKey(call.right());
      Expr key = flipped ? call.right() : call.left();
      if (isKey(key)
          && (flipped ? call.left() : call.right()) instanceof Constant constant
          && isComparable(key, constant.type())) {
        return mayCompare(cell, call.comparison(), constant.value(), flipped);
      }
    }
    return true;
  }

  private boolean isKey(Expr value) {
    return value.stripRelabel() instanceof ColumnRef field
        && field.slot() == slot
        && field.column() == partitioning.key().column();
  }

  private static boolean isComparable(Expr key, Type other) {
    return key.type().kind() == other.kind()
        || (key.type().kind().isInteger() && other.kind().isInteger());
  }

  /**
   * Whether the comparison holds for a key of the cell that is below the value, equal to it or
   * above it.
   */
  private boolean mayCompare(
      Cell cell, ComparisonOperator comparison, @Nullable Object value, boolean flipped) {
    if (value == null || cell.kind() == Partitioning.Kind.NULL) {
      return false;
    }
    Comparator<Object> order = partitioning.order();
    boolean below = cell.low() == null || order.compare(cell.low(), value) < 0;
    boolean above = cell.high() == null || order.compare(cell.high(), value) > 0;
    int sign = flipped ? -1 : 1;
    return (below && comparison.holds(-sign))
        || (above && comparison.holds(sign))
        || (partitioning.cellOf(value).equals(cell) && comparison.holds(0));
  }
}
