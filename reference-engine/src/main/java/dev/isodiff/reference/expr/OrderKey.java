package dev.isodiff.reference.expr;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key of a sort or of an index. */
public record OrderKey(Expr key, boolean descending, boolean nullsFirst) {
  public static OrderKey ascending(Expr key) {
    return new OrderKey(key, false, false);
  }

  /** Fails, as ORDER BY does, if the key's type has no order. */
  public static OrderKey checked(Expr key, boolean descending, boolean nullsFirst) {
    key.type().comparator();
    return new OrderKey(key, descending, nullsFirst);
  }

  public OrderKey on(Expr other) {
    return new OrderKey(other, descending, nullsFirst);
  }

  public OrderKey reversed() {
    return new OrderKey(key, !descending, !nullsFirst);
  }

  public static List<Expr> keys(List<OrderKey> orders) {
    return orders.stream().map(OrderKey::key).toList();
  }

  /** How many keys, from the first, the two orders have in common. */
  public static int sharedKeys(List<OrderKey> first, List<OrderKey> second) {
    int keys = 0;
    while (keys < first.size()
        && keys < second.size()
        && first.get(keys).equals(second.get(keys))) {
      keys++;
    }
    return keys;
  }

  /** Compares arrays that start with the values of these keys. */
  public static Comparator<@Nullable Object[]> comparator(List<OrderKey> orders) {
    List<Comparator<Object>> comparators =
        orders.stream().map(order -> order.key.type().comparator()).toList();
    return (first, second) -> {
      for (int i = 0; i < comparators.size(); i++) {
        int result = orders.get(i).compare(first[i], second[i], comparators.get(i));
        if (result != 0) {
          return result;
        }
      }
      return 0;
    };
  }

  public int compare(@Nullable Object first, @Nullable Object second, Comparator<Object> values) {
    if (first == null || second == null) {
      int nullLast = Boolean.compare(first == null, second == null);
      return nullsFirst ? -nullLast : nullLast;
    }
    int result = values.compare(first, second);
    return descending ? -Integer.signum(result) : result;
  }
}
