package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.node.HashTableOrder;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import java.util.BitSet;
import java.util.List;

/** The two ways to keep one row for each value of some keys. */
record Deduplication(CostModel costs, Path input, BitSet slots, List<Expr> keys, double groups) {
  Path byHashing() {
    double startup = input.total() + costs.operator * keys.size() * input.rows();
    PlanNode unique =
        new HashTableOrder(
            new SimpleNodes.Distinct(input.node(), keys), new SlotSet(slots), keys, groups);
    return new Path(unique, groups, startup, startup + costs.row * groups, List.of());
  }

  Path cheapest() {
    if (!keys.stream().allMatch(key -> key.type().isOrdered())) {
      return byHashing();
    }
    List<OrderKey> order = keys.stream().map(OrderKey::ascending).toList();
    PlanNode sort = new Sort(input.node(), new SlotSet(slots), order, Long.MAX_VALUE);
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
        new SimpleNodes.Distinct(input.node(), keys),
        groups,
        input.startup(),
        total,
        input.order());
  }
}
