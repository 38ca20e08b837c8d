package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.exec.operator.HashJoin;
import dev.isodiff.reference.exec.operator.Join;
import dev.isodiff.reference.exec.operator.MergeJoin;
import dev.isodiff.reference.exec.operator.NestedLoop;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.settings.Parameter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The ways to join one outer input to one inner input. */
final class JoinPlanner {
  private final Planner planner;
  private final Costs costs;
  private final Equalities equalities;
  private final Input outer;
  private final Input inner;
  private final Region.Joining joining;
  private final List<Expr> conditions;
  private final List<Expr> outerKeys = new ArrayList<>();
  private final List<Expr> innerKeys = new ArrayList<>();
  private final List<Expr> residue = new ArrayList<>();
  private final double rows;

  /** The pairs of rows that agree on the keys. */
  private final double keyedPairs;

  /** Whether the search for an outer row's match ends at the first. */
  private final boolean stopsEarly;

  /** The share of all pairs of rows that match. */
  private final double pairShare;

  /** The share of outer rows that are taken to find a match. */
  private final double matchedShare;

  JoinPlanner(
      Planner planner,
      Equalities equalities,
      Input outer,
      Input inner,
      Region.Joining joining,
      List<Expr> conditions,
      double rows) {
    this.planner = planner;
    this.costs = planner.costs();
    this.equalities = equalities;
    this.outer = outer;
    this.inner = inner;
    this.joining = joining;
    this.conditions = costs.inTestOrder(conditions);
    this.rows = rows;
    List<Expr> keyed = new ArrayList<>();
    for (Expr condition : this.conditions) {
      Restriction test =
          Equalities.isEquality(condition) ? Restriction.of(condition, inner.slots()) : null;
      if (test != null && !test.subject().slots().intersects(outer.slots())) {
        keyed.add(condition);
        innerKeys.add(test.subject());
        outerKeys.add(test.operand());
      } else {
        residue.add(condition);
      }
    }
    Selectivity selectivity = planner.selectivity();
    BitSet both = Bits.union(outer.slots(), inner.slots());
    keyedPairs = Costs.clampRows(selectivity.of(keyed, both) * outer.rows() * inner.rows());
    boolean filters = joining.onlyFilters();
    stopsEarly = filters || (!conditions.isEmpty() && inner.matchesOnce(innerKeys));
    pairShare = selectivity.of(conditions, both);
    matchedShare =
        filters
            ? selectivity.ofSemiJoin(conditions, outer.slots(), inner.slots(), inner.rows())
            : pairShare;
  }

  /** How much of a side is read before its first match. */
  private double shareReadOf(Input side) {
    double matches = matchedShare > 0 ? Math.max(1, pairShare * side.rows() / matchedShare) : 1;
    return 2 / (1 + matches);
  }

  /** A lateral inner side has to be read again for each outer row. */
  void addTo(Paths paths, boolean lateral) {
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
                .searchingBy(conditions, joining.onlyFilters())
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
      if (joining != Region.Joining.INNER) {
        paths.add(hashJoin(true));
      }
    }
  }

  private List<Expr> movable() {
    return conditions.stream().filter(each -> each.slots().intersects(inner.slots())).toList();
  }

  private Join join(List<Expr> tests) {
    return new Join(joining, new Slots(inner.slots()), tests, stopsEarly);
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
      double innerShare = shareReadOf(inner);
      double matched = Math.rint(outerRows * matchedShare);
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
        new NestedLoop(outerPath.operator(), innerPath.operator(), buffered, join(tests)),
        rows,
        startup,
        startup + run + pairs * (costs.row + costs.of(tests)),
        outerPath.order());
  }

  private Path hashJoin(boolean hashesOuter) {
    Input probe = hashesOuter ? inner : outer;
    Input hashed = hashesOuter ? outer : inner;
    List<Expr> probeKeys = hashesOuter ? innerKeys : outerKeys;
    List<Expr> hashedKeys = hashesOuter ? outerKeys : innerKeys;
    Path probePath = probe.paths().cheapest();
    Path hashedPath = hashed.paths().cheapest();
    double perKeys = costs.operator * hashedKeys.size();
    double startup =
        probePath.startup() + hashedPath.total() + (perKeys + costs.row) * hashed.rows();
    double run = probePath.run() + perKeys * probe.rows();
    double buckets = Math.max(HashJoin.LEAST_BUCKETS, hashed.rows());
    double bucketShare =
        hashed.uniqueOn().isEmpty()
            ? hashedKeys.stream()
                .mapToDouble(key -> planner.selectivity().bucketShare(key, hashed.rows()))
                .min()
                .orElseThrow()
            : 1 / buckets;
    double pairs = keyedPairs;
    if (hashesOuter ? outer.matchesOnce(outerKeys) : stopsEarly) {
      double matched = Math.rint(probe.rows() * matchedShare);
      double unmatched = probe.rows() - matched;
      run +=
          perKeys
              * matched
              * Costs.clampRows(hashed.rows() * bucketShare * shareReadOf(hashed))
              * 0.5;
      run += perKeys * unmatched * Costs.clampRows(hashed.rows() / buckets) * 0.05;
      pairs = joining == Region.Joining.ANTI && !hashesOuter ? unmatched : matched;
    } else {
      run += perKeys * probe.rows() * Costs.clampRows(hashed.rows() * bucketShare) * 0.5;
    }
    Operator operator =
        new HashJoin(
            new HashJoin.Side(
                probePath.operator(), new Slots(probe.slots()), probeKeys, probe.rows()),
            new HashJoin.Side(
                hashedPath.operator(), new Slots(hashed.slots()), hashedKeys, hashed.rows()),
            probePath.startup() < hashedPath.total(),
            hashesOuter,
            join(residue));
    return new Path(
        operator,
        rows,
        startup,
        startup + run + pairs * (costs.row + costs.of(residue)),
        List.of());
  }

  private void addMergeJoins(Paths paths) {
    List<Order> outerOrder = outerKeys.stream().map(Order::ascending).toList();
    List<Order> innerOrder = innerKeys.stream().map(Order::ascending).toList();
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
                + keyedPairs * (costs.row + costs.of(residue));
        Operator operator =
            new MergeJoin(
                outerPath.operator(), outerOrder, innerPath.operator(), innerKeys, join(residue));
        paths.add(new Path(operator, rows, startup, startup + run, outerPath.order()));
      }
    }
  }

  private List<Path> sorted(Input input, List<Order> order) {
    List<Order> canonical = equalities.canonical(order);
    Path cheapest = input.paths().cheapest();
    List<Path> paths = new ArrayList<>();
    // Where keys fall together or away, the two inputs could disagree on what is left.
    boolean comparable = canonical.size() == order.size();
    if (!comparable || !cheapest.isSortedBy(canonical)) {
      Operator sort =
          new Sort(cheapest.operator(), new Slots(input.slots()), order, Long.MAX_VALUE);
      paths.add(costs.sorted(cheapest, sort, canonical, Long.MAX_VALUE));
    }
    input.paths().all().stream()
        .filter(path -> comparable && path.isSortedBy(canonical))
        .forEach(paths::add);
    return paths;
  }
}
