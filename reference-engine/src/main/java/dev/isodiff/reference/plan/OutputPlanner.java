package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.node.IncrementalSort;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Computes a block's output, sorts it and applies DISTINCT, on top of one path for its rows. */
final class OutputPlanner {
  private final Planner planner;
  private final CostModel costs;
  private final QueryBlock block;
  private final List<Expr> outputs;
  private final List<Expr> distinct;
  private final List<OrderKey> order;

  OutputPlanner(Planner planner, QueryBlock block) {
    this.planner = planner;
    this.costs = planner.costs();
    this.block = block;
    this.outputs = planner.prepare(block.output().values());
    this.distinct = block.sortAndLimit().distinct().stream().map(this::prepareKey).toList();
    List<OrderKey> keys = new ArrayList<>();
    block.sortAndLimit().order().forEach(key -> keys.add(key.on(prepareKey(key.key()))));
    for (Expr key : distinct) {
      if (key.type().isOrdered() && !OrderKey.keys(keys).contains(key)) {
        keys.add(OrderKey.ascending(key));
      }
    }
    this.order = keys;
  }

  /** ORDER BY, and then what is left of DISTINCT, which sorts as well. */
  List<OrderKey> order() {
    return order;
  }

  /**
   * For WITH TIES, the sort keys. They are computed after the outputs, into the same row, so that
   * EvalPlanQual renews them too.
   */
  List<Expr> tieKeys() {
    List<Expr> keys = new ArrayList<>();
    for (Expr key : tieInputs()) {
      keys.add(
          outputs.contains(key)
              ? fromOutput(key)
              : new ColumnRef(block.output().slot(), outputs.size() + keys.size(), key.type()));
    }
    return keys;
  }

  private List<Expr> tieInputs() {
    return block.sortAndLimit().withTies()
        ? OrderKey.keys(order.subList(0, block.sortAndLimit().order().size()))
        : List.of();
  }

  private Expr prepareKey(Expr key) {
    int output = block.output().values().indexOf(key);
    return output >= 0 ? outputs.get(output) : planner.prepare(key);
  }

  /** Takes how many rows a LIMIT wants, or {@link Long#MAX_VALUE}. */
  List<Path> plan(Path input, JoinTreePlanner.Plan joined, long wanted) {
    BitSet slots = BitSets.with(joined.slots(), block.output().slot());
    // Volatile outputs wait for the sort, so that they run in its order and only for kept rows.
    if (distinct.isEmpty()
        && outputs.stream().anyMatch(Expr::isVolatile)
        && order.stream().noneMatch(key -> key.key().isVolatile())) {
      return List.of(computed(sorted(input, slots, order, joined.order(), wanted)));
    }
    Path computed = computed(input);
    List<OrderKey> keys = order.stream().map(key -> key.on(fromOutput(key.key()))).toList();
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
        block.sortAndLimit().order().isEmpty()
            ? byHashing
            : sorted(byHashing, slots, keys, joined.order(), wanted));
  }

  private Path computed(Path input) {
    List<Expr> values = new ArrayList<>(outputs);
    tieInputs()
        .forEach(key -> values.add(outputs.contains(key) ? Constant.nullOf(key.type()) : key));
    return input.with(
        new SimpleNodes.Project(
            input.node(), block.output().slot(), AlternativeSubPlan.choose(values, input.rows())));
  }

  /** A key that is also an output is read from there, so that it is computed once. */
  private Expr fromOutput(Expr key) {
    int output = outputs.indexOf(key);
    return output >= 0 ? block.output().field(output) : key;
  }

  /** Takes the keys as the sort will read them, and as paths state their order. */
  private Path sorted(
      Path input, BitSet slots, List<OrderKey> keys, List<OrderKey> needed, long wanted) {
    int presorted = input.sortedKeys(needed);
    if (presorted == needed.size()) {
      return input;
    }
    // A row may yet be dropped when it is locked, so the sort must then keep them all.
    long kept =
        block.marks().isEmpty() && !block.sortAndLimit().withTies() ? wanted : Long.MAX_VALUE;
    Sort sort = new Sort(input.node(), new SlotSet(slots), keys, kept);
    if (presorted == 0) {
      return costs.sorted(input, sort, needed, wanted);
    }
    List<Expr> prefix = OrderKey.keys(needed.subList(0, presorted));
    double groups = planner.selectivity().groups(prefix, input.rows());
    return costs.sortedByGroups(input, new IncrementalSort(sort, prefix), needed, groups);
  }
}
