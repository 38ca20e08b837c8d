package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.HashOrder;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import java.util.BitSet;
import java.util.List;

/** The two ways to keep one row for each value of some keys. */
record Deduplication(Costs costs, Path input, BitSet slots, List<Expr> keys, double groups) {
  Path byHashing() {
    double startup = input.total() + costs.operator * keys.size() * input.rows();
    Operator unique =
        new HashOrder(new Basics.Distinct(input.operator(), keys), new Slots(slots), keys, groups);
    return new Path(unique, groups, startup, startup + costs.row * groups, List.of());
  }

  Path cheapest() {
    if (!keys.stream().allMatch(key -> key.type().isOrdered())) {
      return byHashing();
    }
    List<Order> order = keys.stream().map(Order::ascending).toList();
    Operator sort = new Sort(input.operator(), new Slots(slots), order, Long.MAX_VALUE);
    Path bySorting =
        new Deduplication(
                costs, costs.sorted(input, sort, order, Long.MAX_VALUE), slots, keys, groups)
            .asSorted();
    Path hashed = byHashing();
    return hashed.total() < bySorting.total() ? hashed : bySorting.unordered();
  }

  /** For input that is sorted by the keys. */
  Path asSorted() {
    double total = input.total() + costs.operator * keys.size() * input.rows();
    return new Path(
        new Basics.Distinct(input.operator(), keys), groups, input.startup(), total, input.order());
  }
}
