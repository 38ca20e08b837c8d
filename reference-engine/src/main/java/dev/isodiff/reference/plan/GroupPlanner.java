package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.node.Aggregation;
import dev.isodiff.reference.exec.node.HashTableOrder;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plans the joins of a grouped query, and the grouping. */
final class GroupPlanner {
  private final Planner planner;
  private final JoinTree from;
  private final QueryBlock.Grouping grouping;
  private final boolean startupMatters;

  GroupPlanner(
      Planner planner, JoinTree from, QueryBlock.Grouping written, boolean startupMatters) {
    this.startupMatters = startupMatters;
    this.planner = planner;
    // A part of HAVING without an aggregate can throw rows away before they are grouped.
    Predicate<Expr> isEarly =
        each ->
            !written.keys().isEmpty()
                && !each.slots().get(written.slot())
                && !each.isVolatile()
                && !each.contains(Sublink.class::isInstance);
    this.from = from.where(written.having().stream().filter(isEarly).toList());
    this.grouping =
        new QueryBlock.Grouping(
            written.slot(),
            planner.prepare(written.keys()),
            written.aggregates().stream().map(this::prepare).toList(),
            planner.conditions(written.having().stream().filter(isEarly.negate()).toList()));
  }

  private QueryBlock.Aggregate prepare(QueryBlock.Aggregate aggregate) {
    return new QueryBlock.Aggregate(
        planner.prepareArguments(aggregate.call()),
        aggregate.distinct(),
        aggregate.order().stream().map(key -> key.on(planner.prepare(key.key()))).toList(),
        planner.prepareIfAny(aggregate.filter()));
  }

  /** Takes the query's ORDER BY, which groups that are formed in that order need no sort for. */
  JoinTreePlanner.Plan plan(List<OrderKey> wanted) {
    List<OrderKey> keyOrder =
        new ArrayList<>(
            wanted.stream().takeWhile(key -> grouping.keys().contains(key.key())).toList());
    List<OrderKey> keptOrder = List.copyOf(keyOrder);
    grouping.keys().stream()
        .filter(key -> !OrderKey.keys(keyOrder).contains(key))
        .forEach(key -> keyOrder.add(OrderKey.ascending(key)));
    JoinTreePlanner.Plan joined =
        new JoinTreePlanner(planner, from, keyOrder, startupMatters && !keyOrder.isEmpty()).plan();
    SlotSet slots = new SlotSet(joined.slots());
    PathList paths = new PathList(startupMatters);
    List<Path> inputs = new ArrayList<>(joined.paths().all());
    Path input = joined.paths().cheapest();
    if (!input.isSortedBy(joined.order())
        && grouping.keys().stream().allMatch(key -> key.type().isOrdered())) {
      PlanNode sort = new Sort(input.node(), slots, keyOrder, Long.MAX_VALUE);
      inputs.add(planner.costs().sorted(input, sort, joined.order(), Long.MAX_VALUE));
    }
    for (Path sorted : inputs) {
      if (!keyOrder.isEmpty() && sorted.isSortedBy(joined.order())) {
        PlanNode group = new Aggregation(sorted.node(), slots, grouping, true);
        paths.add(grouped(sorted, group, sorted.startup(), keptOrder));
      }
    }
    Path ends = minMaxPath();
    if (ends != null && ends.total() < input.total() + workOn(input)) {
      input = ends;
    }
    BitSet filled = BitSets.with(joined.slots(), grouping.slot());
    PlanNode hashed = new Aggregation(input.node(), slots, grouping, false);
    if (!grouping.keys().isEmpty()) {
      double groups = planner.selectivity().groups(grouping.keys(), input.rows());
      hashed = new HashTableOrder(hashed, new SlotSet(filled), OrderKey.keys(keyOrder), groups);
    }
    paths.add(grouped(input, hashed, input.total() + workOn(input), List.of()));
    return new JoinTreePlanner.Plan(paths, filled, wanted);
  }

  private Path grouped(Path input, PlanNode group, double startup, List<OrderKey> order) {
    double groups = planner.selectivity().groups(grouping.keys(), input.rows());
    return new Path(
        group,
        groups,
        startup,
        input.total() + workOn(input) + planner.costs().row * groups,
        order);
  }

  private double workOn(Path input) {
    return planner.costs().operator
        * (grouping.keys().size() + grouping.aggregates().size())
        * input.rows();
  }

  /**
   * If all aggregates are min or max over one table, a path that reads the first row of an index
   * for each. Models {@code planagg.c}.
   */
  private @Nullable Path minMaxPath() {
    JoinTree joinTree = SublinkPullUp.pullUp(from);
    if (!grouping.keys().isEmpty()
        || grouping.aggregates().isEmpty()
        || joinTree.members().size() != 1
        || !(joinTree.members().get(0).source() instanceof RowSource.TableSource)) {
      return null;
    }
    List<PlanNode> ends = new ArrayList<>();
    double cost = 0;
    for (QueryBlock.Aggregate aggregate : grouping.aggregates()) {
      Path end = firstRowFor(aggregate);
      if (end == null) {
        return null;
      }
      ends.add(new SimpleNodes.Limit(end.node(), new Constant(Type.BIGINT, 1L), null, List.of()));
      cost += end.costOfFirst(1);
    }
    return new Path(new SimpleNodes.Append(ends), ends.size(), cost, cost, List.of());
  }

  private @Nullable Path firstRowFor(QueryBlock.Aggregate aggregate) {
    String name = aggregate.call().overload().name();
    boolean greatest = name.equals("max");
    if ((!greatest && !name.equals("min"))
        || aggregate.filter() != null
        || aggregate.call().volatility() != Volatility.IMMUTABLE) {
      return null;
    }
    Expr key = aggregate.call().left();
    JoinTree present = from.where(List.of(new Condition.IsTest(key, null, true)));
    for (boolean nullsFirst : List.of(greatest, !greatest)) {
      JoinTreePlanner.Plan plan =
          new JoinTreePlanner(
                  planner, present, List.of(new OrderKey(key, greatest, nullsFirst)), true)
              .plan();
      Optional<Path> best =
          plan.paths().all().stream()
              .filter(path -> path.isSortedBy(plan.order()))
              .min(Comparator.comparingDouble(path -> path.costOfFirst(1)));
      if (best.isPresent()) {
        return best.get();
      }
    }
    return null;
  }
}
