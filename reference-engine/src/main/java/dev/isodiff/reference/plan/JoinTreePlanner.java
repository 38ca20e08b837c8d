package dev.isodiff.reference.plan;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Plans a FROM clause. It hands each condition to the lowest place that can test it, plans each
 * member, and has {@link JoinSearch} join them. Models {@code query_planner}.
 */
final class JoinTreePlanner {
  private static final int MAX_MEMBERS = 30;

  /**
   * The result.
   *
   * @param order the wanted order, in the terms in which the paths state theirs
   */
  record Plan(PathList paths, BitSet slots, List<OrderKey> order) {}

  private final Planner planner;
  private final JoinTree joinTree;
  private final BitSet own;
  private final EquivalenceClasses equivalences;
  private final List<OrderKey> wanted;
  private final boolean startupMatters;
  private final List<Expr> unplaced;

  /** What is left of each member's ON. */
  private final List<List<Expr>> joinConditions = new ArrayList<>();

  JoinTreePlanner(Planner planner, JoinTree written, List<OrderKey> order, boolean startupMatters) {
    this.planner = planner;
    this.startupMatters = startupMatters;
    joinTree = SublinkPullUp.pullUp(written).reduceOuterJoins();
    if (joinTree.members().size() > MAX_MEMBERS) {
      throw new Unsupported("a join of more than " + MAX_MEMBERS + " tables");
    }
    own = joinTree.slots();
    equivalences =
        new EquivalenceClasses(
            own,
            joinTree.members().stream()
                .filter(member -> member.joinType().dropsUnmatched())
                .map(member -> member.source().slots())
                .toList());
    unplaced = equivalences.extractEqualities(planner.conditions(joinTree.conditions()));
    for (JoinTree.Member member : joinTree.members()) {
      List<Expr> on = planner.conditions(member.on());
      joinConditions.add(
          member.joinType().dropsUnmatched() ? equivalences.extractEqualities(on) : on);
    }
    // Equalities come last, which is where PostgreSQL tests them among conditions of equal cost.
    unplaced.addAll(planner.conditions(equivalences.restrictions()));
    wanted = equivalences.canonical(order);
  }

  Plan plan() {
    List<Expr> gate = take(each -> !each.slots().intersects(own) && !each.isVolatile());
    List<JoinSearch.Member> parts = new ArrayList<>();
    for (int i = 0; i < joinTree.members().size(); i++) {
      parts.add(planMember(joinTree.members().get(i), joinConditions.get(i)));
    }
    if (parts.isEmpty() || parts.get(0).joinType() != JoinTree.JoinType.INNER) {
      parts.add(0, oneRow());
    }
    List<Expr> last = take(each -> !each.slots().intersects(own));
    JoinInput joined =
        new JoinSearch(planner, equivalences, unplaced, parts, own, startupMatters).run();
    if (parts.stream()
        .anyMatch(part -> part.joinType().dropsUnmatched() && part.input().isEmpty())) {
      return new Plan(PathList.of(Planner.NO_ROWS), joined.slots(), wanted);
    }
    return new Plan(joined.paths().map(path -> guarded(path, gate, last)), joined.slots(), wanted);
  }

  private static Path guarded(Path path, List<Expr> before, List<Expr> after) {
    PlanNode filtered = after.isEmpty() ? path.node() : new SimpleNodes.Filter(path.node(), after);
    return path.with(before.isEmpty() ? filtered : new SimpleNodes.OneTimeFilter(filtered, before));
  }

  private List<Expr> take(Predicate<Expr> test) {
    List<Expr> taken = unplaced.stream().filter(test).toList();
    unplaced.removeIf(test);
    return taken;
  }

  private JoinSearch.Member oneRow() {
    Path one = new Path(new SimpleNodes.OneRow(), 1, 0, planner.costs().row, List.of());
    return new JoinSearch.Member(
        JoinInput.of(PathList.of(one), new BitSet()),
        JoinTree.JoinType.INNER,
        List.of(),
        new BitSet(),
        false);
  }

  private JoinSearch.Member planMember(JoinTree.Member member, List<Expr> conditions) {
    BitSet slots = member.source().slots();
    // A volatile condition without columns belongs to the table, if FROM names just one.
    boolean alone =
        !member.joinType().onlyFilters()
            && joinTree.members().stream().filter(each -> !each.joinType().onlyFilters()).count()
                == 1;
    Predicate<Expr> isLocal =
        each ->
            (alone || each.slots().intersects(slots))
                && BitSets.containsAll(slots, BitSets.intersection(each.slots(), own));
    List<Expr> on = conditions.stream().map(each -> equivalences.propagate(each, slots)).toList();
    List<Expr> restrictions = new ArrayList<>(on.stream().filter(isLocal).toList());
    if (member.joinType().dropsUnmatched()) {
      restrictions.addAll(take(isLocal));
    }
    JoinInput input =
        new SourcePlanner(planner, startupMatters, this::useful)
            .plan(member.source(), restrictions);
    BitSet needs = BitSets.intersection(member.source().references(), own);
    boolean lateral = !needs.isEmpty();
    member.on().forEach(each -> needs.or(BitSets.intersection(each.slots(), own)));
    needs.andNot(slots);
    return new JoinSearch.Member(
        input, member.joinType(), on.stream().filter(isLocal.negate()).toList(), needs, lateral);
  }

  /** As much of an index's order as serves ORDER BY or a merge join. */
  private List<OrderKey> useful(List<OrderKey> order) {
    List<OrderKey> canonical = equivalences.canonical(order);
    int forJoins = (int) canonical.stream().takeWhile(this::servesMergeJoin).count();
    return canonical.subList(0, Math.max(OrderKey.sharedKeys(canonical, wanted), forJoins));
  }

  private boolean servesMergeJoin(OrderKey key) {
    boolean compared =
        equivalences.joins(key.key())
            || joinConditions.stream()
                .flatMap(List::stream)
                .filter(EquivalenceClasses::isEquality)
                .flatMap(each -> each.operands().stream())
                .anyMatch(side -> side.stripRelabel().equals(key.key()));
    return compared && key.equals(OrderKey.ascending(key.key()));
  }
}
