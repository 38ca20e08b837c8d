package dev.isodiff.reference.plan;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Hands each of a region's conditions to the lowest place that can test it, and plans the members.
 */
final class RegionPlanner {
  private static final int MOST_MEMBERS = 30;

  /**
   * The result.
   *
   * @param order the wanted order, in the terms in which the paths state theirs
   */
  record Plan(Paths paths, BitSet slots, List<Order> order) {}

  private final Planner planner;
  private final Region region;
  private final BitSet own;
  private final Equalities equalities;
  private final List<Order> wanted;
  private final boolean startupMatters;
  private final List<Expr> unplaced;

  /** What is left of each member's ON. */
  private final List<List<Expr>> joinConditions = new ArrayList<>();

  RegionPlanner(Planner planner, Region written, List<Order> order, boolean startupMatters) {
    this.planner = planner;
    this.startupMatters = startupMatters;
    region = SemiJoins.pullUp(written).withoutNeedlessOuterJoins();
    if (region.members().size() > MOST_MEMBERS) {
      throw new Unsupported("a join of more than " + MOST_MEMBERS + " tables");
    }
    own = region.slots();
    equalities =
        new Equalities(
            own,
            region.members().stream()
                .filter(member -> member.joining().dropsUnmatched())
                .map(member -> member.source().slots())
                .toList());
    unplaced = equalities.absorb(planner.conditions(region.conditions()));
    for (Region.Member member : region.members()) {
      List<Expr> on = planner.conditions(member.on());
      joinConditions.add(member.joining().dropsUnmatched() ? equalities.absorb(on) : on);
    }
    // Equalities come last, which is where PostgreSQL tests them among conditions of equal cost.
    unplaced.addAll(planner.conditions(equalities.restrictions()));
    wanted = equalities.canonical(order);
  }

  Plan plan() {
    List<Expr> gate = take(each -> !each.slots().intersects(own) && !each.isVolatile());
    List<JoinSearch.Part> parts = new ArrayList<>();
    for (int i = 0; i < region.members().size(); i++) {
      parts.add(planMember(region.members().get(i), joinConditions.get(i)));
    }
    if (parts.isEmpty() || parts.get(0).joining() != Region.Joining.INNER) {
      parts.add(0, oneRow());
    }
    List<Expr> last = take(each -> !each.slots().intersects(own));
    Input joined = new JoinSearch(planner, equalities, unplaced, parts, own, startupMatters).run();
    if (parts.stream()
        .anyMatch(part -> part.joining().dropsUnmatched() && part.input().isEmpty())) {
      return new Plan(Paths.of(Planner.NO_ROWS), joined.slots(), wanted);
    }
    return new Plan(joined.paths().map(path -> guarded(path, gate, last)), joined.slots(), wanted);
  }

  private static Path guarded(Path path, List<Expr> before, List<Expr> after) {
    Operator filtered =
        after.isEmpty() ? path.operator() : new Basics.Filter(path.operator(), after);
    return path.with(before.isEmpty() ? filtered : new Basics.Gate(filtered, before));
  }

  private List<Expr> take(Predicate<Expr> test) {
    List<Expr> taken = unplaced.stream().filter(test).toList();
    unplaced.removeIf(test);
    return taken;
  }

  private JoinSearch.Part oneRow() {
    Path one = new Path(new Basics.OneRow(), 1, 0, planner.costs().row, List.of());
    return new JoinSearch.Part(
        Input.of(Paths.of(one), new BitSet()),
        Region.Joining.INNER,
        List.of(),
        new BitSet(),
        false);
  }

  private JoinSearch.Part planMember(Region.Member member, List<Expr> conditions) {
    BitSet slots = member.source().slots();
    // A volatile condition without columns belongs to the table, if FROM names just one.
    boolean alone =
        !member.joining().onlyFilters()
            && region.members().stream().filter(each -> !each.joining().onlyFilters()).count() == 1;
    Predicate<Expr> isLocal =
        each ->
            (alone || each.slots().intersects(slots))
                && Bits.containsAll(slots, Bits.intersection(each.slots(), own));
    List<Expr> on = conditions.stream().map(each -> equalities.propagate(each, slots)).toList();
    List<Expr> restrictions = new ArrayList<>(on.stream().filter(isLocal).toList());
    if (member.joining().dropsUnmatched()) {
      restrictions.addAll(take(isLocal));
    }
    Input input =
        new SourcePlanner(planner, startupMatters, this::useful)
            .plan(member.source(), restrictions);
    BitSet needs = Bits.intersection(member.source().references(), own);
    boolean lateral = !needs.isEmpty();
    member.on().forEach(each -> needs.or(Bits.intersection(each.slots(), own)));
    needs.andNot(slots);
    return new JoinSearch.Part(
        input, member.joining(), on.stream().filter(isLocal.negate()).toList(), needs, lateral);
  }

  /** As much of an index's order as serves ORDER BY or a merge join. */
  private List<Order> useful(List<Order> order) {
    List<Order> canonical = equalities.canonical(order);
    int forJoins = (int) canonical.stream().takeWhile(this::servesMergeJoin).count();
    return canonical.subList(0, Math.max(Order.sharedKeys(canonical, wanted), forJoins));
  }

  private boolean servesMergeJoin(Order key) {
    boolean compared =
        equalities.joins(key.key())
            || joinConditions.stream()
                .flatMap(List::stream)
                .filter(Equalities::isEquality)
                .flatMap(each -> each.operands().stream())
                .anyMatch(side -> side.bare().equals(key.key()));
    return compared && key.equals(Order.ascending(key.key()));
  }
}
