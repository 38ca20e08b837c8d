package dev.isodiff.reference.exec.scan;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.function.ComparisonOperator;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The values that a scan's keys allow for one index column: a list of points, a range, or both. It
 * has the part of {@code _bt_preprocess_keys}.
 */
final class ColumnBounds {
  /** A value to compare stored keys with; null stands for NULL itself. */
  record Bound(@Nullable Object value, ComparisonOperator comparison, Comparator<Object> order) {}

  private final OrderKey key;
  private final List<Bound> limits = new ArrayList<>(0);
  private @Nullable List<Bound> points;
  private boolean excludesNull;

  ColumnBounds(OrderKey key) {
    this.key = key;
  }

  void restrict(ScanKey condition, Frame frame) {
    Object value = condition.operand().evaluate(frame);
    Type type = condition.operand().type().element();
    Comparator<Object> order = orderAgainst(type, frame.context());
    switch (condition.form()) {
      case IS_NULL -> keepOnly(List.of(new Bound(null, ComparisonOperator.EQUAL, order)));
      case IS_NOT_NULL -> excludesNull = true;
      case ANY -> {
        NavigableSet<Object> distinct = new TreeSet<>(type.comparator());
        if (value instanceof List<?> elements) {
          elements.stream().filter(Objects::nonNull).forEach(distinct::add);
        }
        keepOnly(
            distinct.stream()
                .map(each -> new Bound(each, ComparisonOperator.EQUAL, order))
                .toList());
      }
      case COMPARE -> {
        if (value == null) {
          points = List.of();
        } else if (condition.isEquality()) {
          keepOnly(List.of(new Bound(value, ComparisonOperator.EQUAL, order)));
        } else {
          excludesNull = true;
          limits.add(new Bound(value, condition.comparison(), order));
        }
      }
    }
  }

  /** Compares a stored key with a value of that type, which may be another of its family. */
  private Comparator<Object> orderAgainst(Type type, EvaluationContext context) {
    TypeKind stored = key.key().type().kind();
    if (stored == type.kind()
        || (stored.isInteger() && type.kind().isInteger())
        || (stored == TypeKind.VARCHAR && type.kind() == TypeKind.TEXT)) {
      return type.comparator();
    }
    Overload less = Operators.resolve("<", key.key().type(), type);
    Overload greater = Operators.resolve(">", key.key().type(), type);
    return (left, right) -> {
      Object[] pair = {left, right};
      return Boolean.compare(
          Boolean.TRUE.equals(greater.call(pair, context)),
          Boolean.TRUE.equals(less.call(pair, context)));
    };
  }

  private void keepOnly(List<Bound> allowed) {
    points =
        points == null
            ? allowed
            : points.stream().filter(point -> isAmong(point.value, allowed)).toList();
  }

  /** The only values allowed, in index order; null unless an equality names them. */
  @Nullable List<Bound> points() {
    if (points == null || (points.size() == 1 && !excludesNull)) {
      return points;
    }
    List<Bound> kept = new ArrayList<>(points);
    kept.removeIf(point -> locate(point.value) != 0);
    if (key.descending()) {
      Collections.reverse(kept);
    }
    return kept;
  }

  boolean admits(@Nullable Object stored) {
    return locate(stored) == 0 && (points == null || isAmong(stored, points));
  }

  /** Whether the key is stored before, within or after the inequalities. */
  int locate(@Nullable Object stored) {
    if (stored == null) {
      return !excludesNull ? 0 : key.nullsFirst() ? -1 : 1;
    }
    int side = 0;
    for (Bound limit : limits) {
      if (!limit.comparison.holds(limit.order.compare(stored, requireNonNull(limit.value)))) {
        boolean tooLarge = limit.comparison.holds(-1);
        side = tooLarge != key.descending() ? 1 : side == 0 ? -1 : side;
      }
    }
    return side;
  }

  int compare(@Nullable Object stored, Bound point) {
    return key.compare(stored, point.value, point.order);
  }

  /** A binary search, since the allowed values are in ascending order. */
  private boolean isAmong(@Nullable Object stored, List<Bound> allowed) {
    int low = 0;
    int high = allowed.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = compare(stored, allowed.get(middle));
      if (order == 0) {
        return true;
      }
      if ((order > 0) != key.descending()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return false;
  }
}
