package dev.isodiff.reference.plan;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands a region's conditions to its members and joins, and searches for the best join order. */
final class RegionPlanner {
  /** With more members than this, they are joined in the order written. */
  private static final int MOST_REORDERED = 6;

  private static final int MOST_MEMBERS = 30;

  /**
   * The result.
   *
   * @param order the wanted order, in the terms in which the paths state theirs
   */
  record Plan(Paths paths, BitSet slots, List<Order> order) {}

  /** A planned member, what is left of its ON, and the slots that must be filled before it. */
  private record Part(
      Input input, Region.Joining joining, List<Expr> on, BitSet needs, boolean lateral) {}

  private final Planner planner;
  private final List<Region.Member> members = new ArrayList<>();
  private final BitSet own;
  private final Equalities equalities;
  private final List<Order> wanted;
  private final boolean startupMatters;
  private final List<Expr> unplaced;
  private final List<Order> joinKeys = new ArrayList<>();

  RegionPlanner(Planner planner, Region written, List<Order> order, boolean startupMatters) {
    this.planner = planner;
    this.startupMatters = startupMatters;
    Region region = SemiJoins.pullUp(written);
    if (region.members().size() > MOST_MEMBERS) {
      throw new Unsupported("a join of more than " + MOST_MEMBERS + " tables");
    }
    own = region.slots();
    equalities = new Equalities(planner.conditions(region.conditions()), own);
    unplaced = equalities.conditions(planner.simplifier());
    wanted = equalities.canonical(order);
    for (Region.Member member : region.members()) {
      BitSet theirs = member.source().slots();
      List<Expr> on =
          planner.conditions(member.on()).stream()
              .map(each -> equalities.propagate(each, theirs))
              .toList();
      members.add(new Region.Member(member.source(), member.joining(), on));
      on.forEach(this::noteJoinKeys);
    }
    unplaced.forEach(this::noteJoinKeys);
  }

  private void noteJoinKeys(Expr condition) {
    if (Equalities.isEquality(condition)
        && Bits.intersection(condition.slots(), own).cardinality() > 1) {
      condition
          .operands()
          .forEach(side -> joinKeys.addAll(equalities.canonical(List.of(Order.ascending(side)))));
    }
  }

  Plan plan() {
    List<Expr> gate = take(each -> !each.slots().intersects(own) && !each.isVolatile());
    List<Part> parts = new ArrayList<>();
    if (members.isEmpty() || members.get(0).joining() != Region.Joining.INNER) {
      Path one = new Path(new Basics.OneRow(), 1, 0, planner.costs().row, List.of());
      parts.add(
          new Part(
              Input.of(Paths.of(one), new BitSet()),
              Region.Joining.INNER,
              List.of(),
              new BitSet(),
              false));
    }
    members.forEach(member -> parts.add(planMember(member)));
    List<Expr> last = take(each -> !each.slots().intersects(own));
    Input joined = search(parts);
    Paths paths =
        joined
            .paths()
            .map(
                path -> {
                  Operator filtered =
                      last.isEmpty() ? path.operator() : new Basics.Filter(path.operator(), last);
                  return path.with(gate.isEmpty() ? filtered : new Basics.Gate(filtered, gate));
                });
    return new Plan(paths, joined.slots(), wanted);
  }

  private List<Expr> take(Predicate<Expr> test) {
    List<Expr> taken = unplaced.stream().filter(test).toList();
    unplaced.removeIf(test);
    return taken;
  }

  private Part planMember(Region.Member member) {
    BitSet slots = member.source().slots();
    boolean alone =
        members.stream()
            .filter(each -> !each.joining().onlyFilters())
            .toList()
            .equals(List.of(member));
    Predicate<Expr> isLocal =
        each ->
            (alone || each.slots().intersects(slots))
                && Bits.containsAll(slots, Bits.intersection(each.slots(), own));
    List<Expr> on = member.on().stream().filter(isLocal.negate()).toList();
    List<Expr> restrictions =
        member.joining() == Region.Joining.INNER
            ? take(isLocal)
            : member.on().stream().filter(isLocal).toList();
    Input input =
        new SourcePlanner(planner, startupMatters, this::useful)
            .plan(member.source(), restrictions);
    BitSet needs = Bits.intersection(member.source().references(), own);
    boolean lateral = !needs.isEmpty();
    on.forEach(each -> needs.or(Bits.intersection(each.slots(), own)));
    needs.andNot(slots);
    return new Part(input, member.joining(), on, needs, lateral);
  }

  /** As much of an index's order as serves ORDER BY or a merge join. */
  private List<Order> useful(List<Order> order) {
    List<Order> canonical = equalities.canonical(order);
    int forQuery = 0;
    while (forQuery < Math.min(canonical.size(), wanted.size())
        && canonical.get(forQuery).equals(wanted.get(forQuery))) {
      forQuery++;
    }
    return canonical.subList(
        0, Math.max(forQuery, (int) canonical.stream().takeWhile(joinKeys::contains).count()));
  }

  /** Builds the best paths for ever larger sets of members, adding one member at a time. */
  private Input search(List<Part> parts) {
    boolean reorders = parts.size() <= MOST_REORDERED;
    SortedMap<Integer, Input> level = new TreeMap<>();
    for (int i = 0; i < (reorders ? parts.size() : 1); i++) {
      if (parts.get(i).joining == Region.Joining.INNER && parts.get(i).needs.isEmpty()) {
        level.put(1 << i, parts.get(i).input);
      }
    }
    for (int size = 1; size < parts.size(); size++) {
      SortedMap<Integer, Input> next = new TreeMap<>();
      for (Map.Entry<Integer, Input> done : level.entrySet()) {
        for (int i : reorders ? extensions(parts, done.getKey(), done.getValue()) : List.of(size)) {
          Input into =
              next.computeIfAbsent(
                  done.getKey() | 1 << i,
                  members ->
                      Input.of(
                          new Paths(startupMatters),
                          Bits.union(done.getValue().slots(), parts.get(i).input.slots())));
          join(done.getValue(), parts.get(i), into.paths());
        }
      }
      level = next;
    }
    return requireNonNull(level.get(level.firstKey()));
  }

  /** The members that may come next; those that a condition links, if there are any. */
  private List<Integer> extensions(List<Part> parts, int joined, Input left) {
    List<Integer> allowed =
        IntStream.range(0, parts.size())
            .filter(
                i -> (joined & 1 << i) == 0 && Bits.containsAll(left.slots(), parts.get(i).needs))
            .boxed()
            .toList();
    List<Integer> linked =
        allowed.stream()
            .filter(
                i -> !parts.get(i).needs.isEmpty() || !linking(left, parts.get(i).input).isEmpty())
            .toList();
    return linked.isEmpty() ? allowed : linked;
  }

  private List<Expr> linking(Input left, Input right) {
    BitSet both = Bits.union(left.slots(), right.slots());
    return unplaced.stream()
        .filter(
            each ->
                each.slots().intersects(right.slots())
                    && Bits.containsAll(both, Bits.intersection(each.slots(), own)))
        .toList();
  }

  private void join(Input left, Part part, Paths into) {
    Input right = part.input;
    List<Expr> linking = linking(left, right);
    boolean isInner = part.joining == Region.Joining.INNER;
    List<Expr> on = isInner ? linking : part.on;
    double rows = into.all().isEmpty() ? rowsOf(left, part, on) : into.cheapest().rows();
    Paths paths = isInner || linking.isEmpty() ? into : new Paths(startupMatters);
    new JoinPlanner(planner, equalities, left, right, part.joining, on, rows)
        .addTo(paths, part.lateral);
    if (isInner && !part.lateral) {
      new JoinPlanner(planner, equalities, right, left, part.joining, on, rows).addTo(paths, false);
    }
    Input unique =
        part.joining == Region.Joining.SEMI && !part.lateral ? deduplicated(right, on) : null;
    if (unique != null) {
      new JoinPlanner(planner, equalities, left, unique, Region.Joining.INNER, on, rows)
          .addTo(paths, false);
      new JoinPlanner(planner, equalities, unique, left, Region.Joining.INNER, on, rows)
          .addTo(paths, false);
    }
    if (!isInner && !linking.isEmpty()) {
      paths.all().forEach(path -> into.add(path.with(new Basics.Filter(path.operator(), linking))));
    }
  }

  private double rowsOf(Input left, Part part, List<Expr> on) {
    Input right = part.input;
    Selectivity selectivity = planner.selectivity();
    double pairs =
        left.rows() * right.rows() * selectivity.of(on, Bits.union(left.slots(), right.slots()));
    double matched =
        left.rows() * selectivity.ofSemiJoin(on, left.slots(), right.slots(), right.rows());
    return Costs.clampRows(
        switch (part.joining) {
          case INNER -> pairs;
          case LEFT -> Math.max(pairs, left.rows());
          case SEMI -> matched;
          case ANTI -> left.rows() - matched;
        });
  }

  /** With one row for each key, a semi join is an inner join, and may run either way round. */
  private @Nullable Input deduplicated(Input input, List<Expr> on) {
    List<Expr> keys = new ArrayList<>();
    for (Expr condition : on) {
      Restriction test =
          Equalities.isEquality(condition) ? Restriction.of(condition, input.slots()) : null;
      if (test == null
          || !Bits.containsAll(input.slots(), Bits.intersection(test.subject().slots(), own))) {
        return null;
      }
      keys.add(test.subject());
    }
    if (keys.isEmpty() || input.matchesOnce(keys)) {
      return keys.isEmpty() ? null : input;
    }
    Path all = input.paths().cheapest();
    double groups = planner.selectivity().groups(keys, all.rows());
    Path path = new Deduplication(planner.costs(), all, input.slots(), keys, groups).cheapest();
    return new Input(Paths.of(path), input.slots(), null, List.of(), keys);
  }
}
