package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.change.LockRows;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.FunctionOperators;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans one level of a query: joins, then grouping, sorting, locking and LIMIT. */
final class BlockPlanner {
  private final Planner planner;
  private final Costs costs;
  private final Block block;
  private final List<Expr> outputs;
  private final @Nullable Expr limit;
  private final @Nullable Expr offset;

  BlockPlanner(Planner planner, Block block) {
    this.planner = planner;
    this.costs = planner.costs();
    this.block = block;
    this.outputs = planner.prepare(block.output().values());
    this.limit = planner.prepareIfAny(block.arrangement().limit());
    this.offset = planner.prepareIfAny(block.arrangement().offset());
  }

  /** Takes how many rows the caller will fetch, or {@link Long#MAX_VALUE}. */
  Path plan(long fetched) {
    List<Order> order = sortOrder();

    boolean partial = limit != null || fetched != Long.MAX_VALUE;
    Region from = NeedlessJoins.removed(block.from(), block.slotsReadAfterJoins());
    RegionPlanner.Plan joined =
        block.grouping() != null
            ? new GroupPlanner(planner, from, block.grouping(), partial).plan(order)
            : new RegionPlanner(planner, from, order, partial).plan();
    BitSet slots = joined.slots();
    Paths inputs = joined.paths();
    if (block.expansion() != null) {
      List<Invoke> calls =
          block.expansion().calls().stream().map(planner::prepareArguments).toList();
      Block.Expansion expansion = new Block.Expansion(block.expansion().slot(), calls);
      inputs =
          inputs.map(path -> path.with(new FunctionOperators.Expand(path.operator(), expansion)));
      slots = Bits.with(slots, expansion.slot());
    }
    List<Order> needed = joined.order();
    Paths finished = new Paths(fetched != Long.MAX_VALUE);
    for (Path input : inputs.all()) {
      int sortedKeys = input.sortedKeys(needed);
      if (sortedKeys > 0 || needed.isEmpty() || input.total() == inputs.cheapest().total()) {
        finished.add(limited(locked(arranged(input, slots, order, needed, sortedKeys), slots)));
      }
    }
    return Collections.min(
        finished.all(), Comparator.comparingDouble(path -> path.costOfFirst((double) fetched)));
  }

  /** ORDER BY, and then what is left of DISTINCT, which sorts as well. */
  private List<Order> sortOrder() {
    List<Order> order = new ArrayList<>(block.arrangement().order());
    for (Expr key : block.arrangement().distinct()) {
      if (key.type().isOrdered() && !Order.keys(order).contains(key)) {
        order.add(Order.ascending(key));
      }
    }
    return order.stream().map(key -> key.on(prepareKey(key.key()))).toList();
  }

  private Expr prepareKey(Expr key) {
    int output = block.output().values().indexOf(key);
    return output >= 0 ? outputs.get(output) : planner.prepare(key);
  }

  /** A key that is also an output is read from there, so that it is computed once. */
  private Expr fromOutput(Expr key) {
    int output = outputs.indexOf(key);
    return output >= 0 ? block.output().field(output) : key;
  }

  private List<Order> overOutput(List<Order> order) {
    return order.stream().map(key -> key.on(fromOutput(key.key()))).toList();
  }

  private Path arranged(
      Path input, BitSet slots, List<Order> order, List<Order> needed, int sortedKeys) {
    int outputSlot = block.output().slot();
    List<Expr> distinct = block.arrangement().distinct().stream().map(this::prepareKey).toList();
    // Volatile outputs wait for the sort, so that they run in its order and only for kept rows.
    boolean computesLate =
        distinct.isEmpty()
            && outputs.stream().anyMatch(Expr::isVolatile)
            && order.stream().noneMatch(key -> key.key().isVolatile());
    List<Expr> settled = EitherExists.settle(outputs, input.rows());
    Path path =
        computesLate
            ? input
            : input.with(new Basics.Project(input.operator(), outputSlot, settled));
    if (sortedKeys < needed.size()) {
      long wanted = distinct.isEmpty() ? rowsWanted() : Long.MAX_VALUE;
      Operator sort =
          new Sort(
              path.operator(),
              new Slots(Bits.with(slots, outputSlot)),
              computesLate ? order : overOutput(order),
              block.marks().isEmpty() ? wanted : Long.MAX_VALUE);
      path =
          sortedKeys == 0
              ? costs.sorted(path, sort, needed, wanted)
              : costs.sortedByGroups(
                  path,
                  sort,
                  needed,
                  planner
                      .selectivity()
                      .groups(Order.keys(needed.subList(0, sortedKeys)), path.rows()));
    }
    if (computesLate) {
      path = path.with(new Basics.Project(path.operator(), outputSlot, settled));
    }
    if (distinct.isEmpty()) {
      return path;
    }
    List<Expr> keys = distinct.stream().map(this::fromOutput).toList();
    Operator unique = new Basics.Distinct(path.operator(), keys);
    double groups = planner.selectivity().groups(distinct, path.rows());
    double tests = costs.operator * distinct.size() * path.rows();
    Path sorted = new Path(unique, groups, path.startup(), path.total() + tests, path.order());
    Path computed = input.with(new Basics.Project(input.operator(), outputSlot, settled));
    BitSet allSlots = Bits.with(slots, outputSlot);
    Path hashed = new Deduplication(costs, computed, allSlots, keys, groups).byHashing();
    if (!block.arrangement().order().isEmpty()) {
      hashed =
          costs.sorted(
              hashed,
              new Sort(hashed.operator(), new Slots(allSlots), overOutput(order), Long.MAX_VALUE),
              needed,
              rowsWanted());
    }
    boolean onAllColumns = distinct.containsAll(outputs);
    return onAllColumns && sortedKeys < needed.size() && hashed.total() < sorted.total()
        ? hashed
        : sorted;
  }

  private Path locked(Path input, BitSet slots) {
    if (block.marks().isEmpty()) {
      return input;
    }
    Operator locking = new LockRows(input.operator(), block.marks(), slots, block.output().slot());
    return new Path(
        locking,
        input.rows(),
        input.startup(),
        input.total() + costs.row * input.rows(),
        input.order());
  }

  private Path limited(Path input) {
    if (limit == null && offset == null) {
      return new Path(input.operator(), input.rows(), input.startup(), input.total(), List.of());
    }
    double wanted =
        limit != null && rowsWanted() == Long.MAX_VALUE ? input.rows() / 10 : (double) rowsWanted();
    return new Path(
        new Basics.Limit(input.operator(), limit, offset),
        Costs.clampRows(Math.min(input.rows(), wanted - countOf(offset, 0))),
        input.costOfFirst((double) countOf(offset, 0)),
        input.costOfFirst(Math.max(1, wanted)),
        List.of());
  }

  private long rowsWanted() {
    long kept = countOf(limit, -1);
    long skipped = offset == null ? 0 : countOf(offset, -1);
    return kept < 0 || skipped < 0 || kept + skipped < 0 ? Long.MAX_VALUE : kept + skipped;
  }

  private static long countOf(@Nullable Expr count, long unknown) {
    return count instanceof Constant constant && constant.value() instanceof Long value
        ? value
        : unknown;
  }
}
