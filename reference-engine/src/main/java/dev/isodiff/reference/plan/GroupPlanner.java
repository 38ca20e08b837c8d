package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.Group;
import dev.isodiff.reference.exec.operator.HashOrder;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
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
  private final Region from;
  private final Block.Grouping grouping;
  private final boolean startupMatters;

  GroupPlanner(Planner planner, Region from, Block.Grouping written, boolean startupMatters) {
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
        new Block.Grouping(
            written.slot(),
            planner.prepare(written.keys()),
            written.aggregates().stream().map(this::prepare).toList(),
            planner.conditions(written.having().stream().filter(isEarly.negate()).toList()));
  }

  private Block.Aggregate prepare(Block.Aggregate aggregate) {
    return new Block.Aggregate(
        planner.prepareArguments(aggregate.call()),
        aggregate.distinct(),
        aggregate.order().stream().map(key -> key.on(planner.prepare(key.key()))).toList(),
        planner.prepareIfAny(aggregate.filter()));
  }

  /** Takes the query's ORDER BY, which groups that are formed in that order need no sort for. */
  RegionPlanner.Plan plan(List<Order> wanted) {
    List<Order> keyOrder =
        new ArrayList<>(
            wanted.stream().takeWhile(key -> grouping.keys().contains(key.key())).toList());
    List<Order> keptOrder = List.copyOf(keyOrder);
    grouping.keys().stream()
        .filter(key -> !Order.keys(keyOrder).contains(key))
        .forEach(key -> keyOrder.add(Order.ascending(key)));
    RegionPlanner.Plan joined =
        new RegionPlanner(planner, from, keyOrder, startupMatters && !keyOrder.isEmpty()).plan();
    Slots slots = new Slots(joined.slots());
    Paths paths = new Paths(startupMatters);
    List<Path> inputs = new ArrayList<>(joined.paths().all());
    Path input = joined.paths().cheapest();
    if (!input.isSortedBy(joined.order())
        && grouping.keys().stream().allMatch(key -> key.type().isOrdered())) {
      Operator sort = new Sort(input.operator(), slots, keyOrder, Long.MAX_VALUE);
      inputs.add(planner.costs().sorted(input, sort, joined.order(), Long.MAX_VALUE));
    }
    for (Path sorted : inputs) {
      if (!keyOrder.isEmpty() && sorted.isSortedBy(joined.order())) {
        Operator group = new Group(sorted.operator(), slots, grouping, true);
        paths.add(grouped(sorted, group, sorted.startup(), keptOrder));
      }
    }
    Path ends = indexEnds();
    if (ends != null && ends.total() < input.total() + workOn(input)) {
      input = ends;
    }
    BitSet filled = Bits.with(joined.slots(), grouping.slot());
    Operator hashed = new Group(input.operator(), slots, grouping, false);
    if (!grouping.keys().isEmpty()) {
      double groups = planner.selectivity().groups(grouping.keys(), input.rows());
      hashed = new HashOrder(hashed, new Slots(filled), Order.keys(keyOrder), groups);
    }
    paths.add(grouped(input, hashed, input.total() + workOn(input), List.of()));
    return new RegionPlanner.Plan(paths, filled, wanted);
  }

  private Path grouped(Path input, Operator group, double startup, List<Order> order) {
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

  /** Where all aggregates are min or max of one table: the first row of an index for each. */
  private @Nullable Path indexEnds() {
    Region region = SemiJoins.pullUp(from);
    if (!grouping.keys().isEmpty()
        || grouping.aggregates().isEmpty()
        || region.members().size() != 1
        || !(region.members().get(0).source() instanceof Source.TableSource)) {
      return null;
    }
    List<Operator> ends = new ArrayList<>();
    double cost = 0;
    for (Block.Aggregate aggregate : grouping.aggregates()) {
      Path end = firstRowFor(aggregate);
      if (end == null) {
        return null;
      }
      ends.add(new Basics.Limit(end.operator(), new Constant(Type.BIGINT, 1L), null));
      cost += end.costOfFirst(1);
    }
    return new Path(new Basics.Append(ends), ends.size(), cost, cost, List.of());
  }

  private @Nullable Path firstRowFor(Block.Aggregate aggregate) {
    String name = aggregate.call().overload().name();
    boolean greatest = name.equals("max");
    if ((!greatest && !name.equals("min"))
        || aggregate.filter() != null
        || aggregate.call().volatility() != Volatility.IMMUTABLE) {
      return null;
    }
    Expr key = aggregate.call().left();
    Region present = from.where(List.of(new Condition.Is(key, null, true)));
    for (boolean nullsFirst : List.of(greatest, !greatest)) {
      RegionPlanner.Plan plan =
          new RegionPlanner(planner, present, List.of(new Order(key, greatest, nullsFirst)), true)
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
