package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.IncrementalSort;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Block;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Computes a block's output, sorts it and applies DISTINCT, on top of one path for its rows. */
final class OutputPlanner {
  private final Planner planner;
  private final Costs costs;
  private final Block block;
  private final List<Expr> outputs;
  private final List<Expr> distinct;
  private final List<Order> order;

  OutputPlanner(Planner planner, Block block) {
    this.planner = planner;
    this.costs = planner.costs();
    this.block = block;
    this.outputs = planner.prepare(block.output().values());
    this.distinct = block.arrangement().distinct().stream().map(this::prepareKey).toList();
    List<Order> keys = new ArrayList<>();
    block.arrangement().order().forEach(key -> keys.add(key.on(prepareKey(key.key()))));
    for (Expr key : distinct) {
      if (key.type().isOrdered() && !Order.keys(keys).contains(key)) {
        keys.add(Order.ascending(key));
      }
    }
    this.order = keys;
  }

  /** ORDER BY, and then what is left of DISTINCT, which sorts as well. */
  List<Order> order() {
    return order;
  }

  private Expr prepareKey(Expr key) {
    int output = block.output().values().indexOf(key);
    return output >= 0 ? outputs.get(output) : planner.prepare(key);
  }

  /** Takes how many rows a LIMIT wants, or {@link Long#MAX_VALUE}. */
  List<Path> plan(Path input, RegionPlanner.Plan joined, long wanted) {
    BitSet slots = Bits.with(joined.slots(), block.output().slot());
    // Volatile outputs wait for the sort, so that they run in its order and only for kept rows.
    if (distinct.isEmpty()
        && outputs.stream().anyMatch(Expr::isVolatile)
        && order.stream().noneMatch(key -> key.key().isVolatile())) {
      return List.of(computed(sorted(input, slots, order, joined.order(), wanted)));
    }
    Path computed = computed(input);
    List<Order> keys = order.stream().map(key -> key.on(fromOutput(key.key()))).toList();
    if (distinct.isEmpty()) {
      return List.of(sorted(computed, slots, keys, joined.order(), wanted));
    }
    List<Expr> distinctKeys = distinct.stream().map(this::fromOutput).toList();
    double groups = planner.selectivity().groups(distinct, input.rows());
    Path sorted = sorted(computed, slots, keys, joined.order(), Long.MAX_VALUE);
    Path bySorting = new Deduplication(costs, sorted, slots, distinctKeys, groups).asSorted();
    if (!distinct.containsAll(outputs)) {
      return List.of(bySorting);
    }
    Path byHashing = new Deduplication(costs, computed, slots, distinctKeys, groups).byHashing();
    return List.of(
        bySorting,
        block.arrangement().order().isEmpty()
            ? byHashing
            : sorted(byHashing, slots, keys, joined.order(), wanted));
  }

  private Path computed(Path input) {
    return input.with(
        new Basics.Project(
            input.operator(), block.output().slot(), EitherExists.settle(outputs, input.rows())));
  }

  /** A key that is also an output is read from there, so that it is computed once. */
  private Expr fromOutput(Expr key) {
    int output = outputs.indexOf(key);
    return output >= 0 ? block.output().field(output) : key;
  }

  /** Takes the keys as the sort will read them, and as paths state their order. */
  private Path sorted(Path input, BitSet slots, List<Order> keys, List<Order> needed, long wanted) {
    int presorted = input.sortedKeys(needed);
    if (presorted == needed.size()) {
      return input;
    }
    // A row may yet be dropped when it is locked, so the sort must then keep them all.
    long kept = block.marks().isEmpty() ? wanted : Long.MAX_VALUE;
    Sort sort = new Sort(input.operator(), new Slots(slots), keys, kept);
    if (presorted == 0) {
      return costs.sorted(input, sort, needed, wanted);
    }
    List<Expr> prefix = Order.keys(needed.subList(0, presorted));
    double groups = planner.selectivity().groups(prefix, input.rows());
    return costs.sortedByGroups(input, new IncrementalSort(sort, prefix), needed, groups);
  }
}
