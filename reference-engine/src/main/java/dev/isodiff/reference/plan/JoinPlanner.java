package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.node.HashJoin;
import dev.isodiff.reference.exec.node.JoinLogic;
import dev.isodiff.reference.exec.node.MergeJoin;
import dev.isodiff.reference.exec.node.NestedLoop;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.settings.Parameter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes the nested loop, merge and hash paths that join one outer input to one inner input. Models
 * {@code joinpath.c}, with the join costs of {@code costsize.c}.
 */
final class JoinPlanner {
  private final Planner planner;
  private final CostModel costs;
  private final EquivalenceClasses equivalences;
  private final JoinInput outer;
  private final JoinInput inner;
  private final JoinTree.JoinType joinType;
  private final List<Expr> conditions;
  private final List<Expr> outerKeys = new ArrayList<>();
  private final List<Expr> innerKeys = new ArrayList<>();
  private final List<Expr> otherConditions = new ArrayList<>();
  private final double rows;

  /** The pairs of rows that agree on the keys. */
  private final double keyedPairs;

  /** Whether the search for an outer row's match ends at the first. */
  private final boolean stopsEarly;

  /** The fraction of all pairs of rows that match. */
  private final double joinSelectivity;

  /** The fraction of outer rows that are taken to find a match. */
  private final double outerMatchFraction;

  JoinPlanner(
      Planner planner,
      EquivalenceClasses equivalences,
      JoinInput outer,
      JoinInput inner,
      JoinTree.JoinType joinType,
      List<Expr> conditions,
      double rows) {
    this.planner = planner;
    this.costs = planner.costs();
    this.equivalences = equivalences;
    this.outer = outer;
    this.inner = inner;
    this.joinType = joinType;
    this.conditions = costs.inTestOrder(conditions);
    this.rows = rows;
    List<Expr> keyed = new ArrayList<>();
    for (Expr condition : this.conditions) {
      Restriction test =
          EquivalenceClasses.isEquality(condition)
              ? Restriction.of(condition, inner.slots())
              : null;
      if (test != null && !test.subject().slots().intersects(outer.slots())) {
        keyed.add(condition);
        innerKeys.add(test.subject());
        outerKeys.add(test.operand());
      } else {
        otherConditions.add(condition);
      }
    }
    Selectivity selectivity = planner.selectivity();
    BitSet both = BitSets.union(outer.slots(), inner.slots());
    keyedPairs = CostModel.clampRows(selectivity.of(keyed, both) * outer.rows() * inner.rows());
    boolean filters = joinType.onlyFilters();
    stopsEarly = filters || (!conditions.isEmpty() && inner.matchesOnce(innerKeys));
    joinSelectivity = selectivity.of(conditions, both);
    outerMatchFraction =
        filters
            ? selectivity.ofSemiJoin(conditions, outer.slots(), inner.slots(), inner.rows())
            : joinSelectivity;
  }

  /** How much of a side is read before its first match. */
  private double fractionScannedOf(JoinInput side) {
    double matches =
        outerMatchFraction > 0
            ? Math.max(1, joinSelectivity * side.rows() / outerMatchFraction)
            : 1;
    return 2 / (1 + matches);
  }

  /** A lateral inner side has to be read again for each outer row. */
  void addTo(PathList paths, boolean lateral) {
    boolean keyed = !lateral && !innerKeys.isEmpty();
    if (keyed && costs.isEnabled(Parameter.ENABLE_MERGEJOIN)) {
      addMergeJoins(paths);
    }
    List<Path> searches =
        inner.table() == null
            ? List.of()
            : new ScanPlanner(
                    planner,
                    inner.table(),
                    Stream.concat(inner.restrictions().stream(), movable().stream()).toList(),
                    outer.rows())
                .searchingBy(conditions, joinType.onlyFilters())
                .all();
    for (Path outerPath : outer.paths().all()) {
      paths.add(nestedLoop(outerPath, inner.paths().cheapest(), false, false));
      searches.forEach(search -> paths.add(nestedLoop(outerPath, search, true, false)));
      if (!lateral) {
        paths.add(nestedLoop(outerPath, inner.paths().cheapest(), false, true));
      }
    }
    if (keyed && costs.isEnabled(Parameter.ENABLE_HASHJOIN)) {
      paths.add(hashJoin(false));
      if (joinType != JoinTree.JoinType.INNER) {
        paths.add(hashJoin(true));
      }
    }
  }

  private List<Expr> movable() {
    return conditions.stream().filter(each -> each.slots().intersects(inner.slots())).toList();
  }

  private JoinLogic join(List<Expr> tests) {
    return new JoinLogic(joinType, new SlotSet(inner.slots()), tests, stopsEarly);
  }

  private Path nestedLoop(Path outerPath, Path innerPath, boolean searches, boolean buffered) {
    List<Expr> tests = new ArrayList<>(conditions);
    if (searches) {
      tests.removeAll(movable());
    }
    double outerRows = Math.max(1, outerPath.rows());
    double innerRows = Math.max(1, innerPath.rows());
    double firstRun = innerPath.run() + (buffered ? 2 * costs.operator * innerRows : 0);
    double laterRun = buffered ? costs.operator * innerRows : innerPath.run();
    double run = outerPath.run() + (buffered ? 0 : (outerRows - 1) * innerPath.startup());
    double pairs = outerRows * innerRows;
    if (!stopsEarly) {
      run += firstRun + (outerRows - 1) * laterRun;
    } else {
      double innerShare = fractionScannedOf(inner);
      double matched = Math.rint(outerRows * outerMatchFraction);
      double unmatched = outerRows - matched;
      pairs = matched * innerRows * innerShare;
      if (searches && tests.isEmpty()) {
        run +=
            (firstRun + Math.max(0, matched - 1) * laterRun) * innerShare
                + unmatched * laterRun / innerRows;
      } else {
        pairs += unmatched * innerRows;
        run +=
            firstRun
                + laterRun
                    * (unmatched >= 1
                        ? matched * innerShare + unmatched - 1
                        : Math.max(0, matched - 1) * innerShare);
      }
    }
    double startup =
        outerPath.startup() + innerPath.startup() + costs.penalty(Parameter.ENABLE_NESTLOOP);
    return new Path(
        new NestedLoop(outerPath.node(), innerPath.node(), buffered, join(tests)),
        rows,
        startup,
        startup + run + pairs * (costs.row + costs.of(tests)),
        outerPath.order());
  }

  private Path hashJoin(boolean hashesOuter) {
    JoinInput probe = hashesOuter ? inner : outer;
    JoinInput hashed = hashesOuter ? outer : inner;
    List<Expr> probeKeys = hashesOuter ? innerKeys : outerKeys;
    List<Expr> hashedKeys = hashesOuter ? outerKeys : innerKeys;
    Path probePath = probe.paths().cheapest();
    Path hashedPath = hashed.paths().cheapest();
    double perKeys = costs.operator * hashedKeys.size();
    double startup =
        probePath.startup() + hashedPath.total() + (perKeys + costs.row) * hashed.rows();
    double run = probePath.run() + perKeys * probe.rows();
    double buckets = Math.max(HashJoin.MIN_BUCKETS, hashed.rows());
    double bucketShare =
        hashed.uniqueOn().isEmpty()
            ? hashedKeys.stream()
                .mapToDouble(key -> planner.selectivity().bucketFraction(key, hashed.rows()))
                .min()
                .orElseThrow()
            : 1 / buckets;
    double pairs = keyedPairs;
    if (hashesOuter ? outer.matchesOnce(outerKeys) : stopsEarly) {
      double matched = Math.rint(probe.rows() * outerMatchFraction);
      double unmatched = probe.rows() - matched;
      run +=
          perKeys
              * matched
              * CostModel.clampRows(hashed.rows() * bucketShare * fractionScannedOf(hashed))
              * 0.5;
      run += perKeys * unmatched * CostModel.clampRows(hashed.rows() / buckets) * 0.05;
      pairs = joinType == JoinTree.JoinType.ANTI && !hashesOuter ? unmatched : matched;
    } else {
      run += perKeys * probe.rows() * CostModel.clampRows(hashed.rows() * bucketShare) * 0.5;
    }
    PlanNode node =
        new HashJoin(
            new HashJoin.Side(
                probePath.node(), new SlotSet(probe.slots()), probeKeys, probe.rows()),
            new HashJoin.Side(
                hashedPath.node(), new SlotSet(hashed.slots()), hashedKeys, hashed.rows()),
            probePath.startup() < hashedPath.total(),
            hashesOuter,
            join(otherConditions));
    return new Path(
        node,
        rows,
        startup,
        startup + run + pairs * (costs.row + costs.of(otherConditions)),
        List.of());
  }

  private void addMergeJoins(PathList paths) {
    List<OrderKey> outerOrder = outerKeys.stream().map(OrderKey::ascending).toList();
    List<OrderKey> innerOrder = innerKeys.stream().map(OrderKey::ascending).toList();
    for (Path outerPath : sorted(outer, outerOrder)) {
      for (Path innerPath : sorted(inner, innerOrder)) {
        double repeats = stopsEarly ? 1 : Math.max(1, keyedPairs / Math.max(1, inner.rows()));
        double startup = outerPath.startup() + innerPath.startup();
        double run =
            outerPath.run()
                + Math.min(
                    innerPath.run() * repeats,
                    innerPath.run() + costs.operator * inner.rows() * repeats)
                + costs.operator * innerKeys.size() * (outer.rows() + inner.rows() * repeats)
                + keyedPairs * (costs.row + costs.of(otherConditions));
        PlanNode node =
            new MergeJoin(
                outerPath.node(), outerOrder, innerPath.node(), innerKeys, join(otherConditions));
        paths.add(new Path(node, rows, startup, startup + run, outerPath.order()));
      }
    }
  }

  private List<Path> sorted(JoinInput input, List<OrderKey> order) {
    List<OrderKey> canonical = equivalences.canonical(order);
    Path cheapest = input.paths().cheapest();
    List<Path> paths = new ArrayList<>();
    // Where keys fall together or away, the two inputs could disagree on what is left.
    boolean comparable = canonical.size() == order.size();
    if (!comparable || !cheapest.isSortedBy(canonical)) {
      PlanNode sort = new Sort(cheapest.node(), new SlotSet(input.slots()), order, Long.MAX_VALUE);
      paths.add(costs.sorted(cheapest, sort, canonical, Long.MAX_VALUE));
    }
    input.paths().all().stream()
        .filter(path -> comparable && path.isSortedBy(canonical))
        .forEach(paths::add);
    return paths;
  }
}
