package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.ColumnStatistics;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.scan.BitmapHeapScan;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.exec.scan.SequentialScan;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.settings.Parameter;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes the sequential, index and bitmap paths that read one table under some conditions ({@code
 * indxpath.c}).
 */
final class ScanPlanner {
  private final Planner planner;
  private final CostModel costs;
  private final TableEstimate table;
  private final List<Expr> conditions;
  private final double loops;
  private final double rows;

  /** Takes how many times a join will repeat the scan. */
  ScanPlanner(Planner planner, TableEstimate table, List<Expr> conditions, double loops) {
    this.planner = planner;
    this.costs = planner.costs();
    this.table = table;
    this.conditions =
        costs.inTestOrder(
            conditions.stream().filter(each -> !testsNotNullColumn(each, table, true)).toList());
    this.loops = loops;
    this.rows =
        CostModel.clampRows(
            table.rows() * planner.selectivity().of(this.conditions, table.source().slots()));
  }

  private static boolean testsNotNullColumn(Expr condition, TableEstimate table, boolean negated) {
    return condition instanceof Condition.IsTest is
        && is.value() == null
        && is.negated() == negated
        && is.operand() instanceof ColumnRef field
        && field.slot() == table.slot()
        && field.column() >= 0
        && table.source().shape().definition().column(field.column()).notNull() != null;
  }

  /** Takes what cuts an index's order down to the keys that the query has a use for. */
  PathList all(boolean startupMatters, UnaryOperator<List<OrderKey>> useful) {
    if (conditions.stream().anyMatch(each -> testsNotNullColumn(each, table, false))) {
      return PathList.of(Planner.NO_ROWS);
    }
    PathList paths = new PathList(startupMatters);
    double penalty = costs.penalty(Parameter.ENABLE_SEQSCAN);
    double cost =
        table.pages() * costs.sequentialPage + table.rows() * (costs.row + costs.of(conditions));
    PlanNode scan = new SequentialScan(table.slot(), table.source().table());
    paths.add(path(scan, penalty, penalty + cost, List.of()));
    addIndexPaths(paths, useful, applied -> true);
    return paths;
  }

  /** Only the paths whose index search uses one of those conditions of a join. */
  PathList searchingBy(List<Expr> joinConditions, boolean startupMatters) {
    PathList paths = new PathList(startupMatters);
    addIndexPaths(
        paths, order -> List.of(), applied -> !Collections.disjoint(applied, joinConditions));
    return paths;
  }

  private void addIndexPaths(
      PathList paths, UnaryOperator<List<OrderKey>> useful, Predicate<List<Expr>> isWanted) {
    List<IndexMatch> matches =
        IndexMatch.all(planner, table, conditions, List.of()).stream()
            .filter(match -> isWanted.test(match.applied()))
            .toList();
    for (IndexMatch match : matches) {
      List<OrderKey> order = match.definition().orderIn(table.slot());
      List<OrderKey> forward = useful.apply(order);
      List<OrderKey> backward = useful.apply(order.stream().map(OrderKey::reversed).toList());
      if (match.narrows() || !forward.isEmpty() || covers(match.definition())) {
        paths.add(indexPath(match, false, forward));
      }
      if (!backward.isEmpty()) {
        paths.add(indexPath(match, true, backward));
      }
    }
    BitmapPlanner bitmaps =
        new BitmapPlanner(planner, table, conditions, loops, rows, costs.of(conditions));
    BitmapPlanner.Candidate best = bitmaps.best(matches, isWanted);
    if (best != null) {
      double penalty = costs.penalty(Parameter.ENABLE_BITMAPSCAN);
      PlanNode scan = new BitmapHeapScan(table.slot(), table.source().table(), best.bitmap());
      paths.add(path(scan, penalty + best.cost(), penalty + bitmaps.costWithHeap(best), List.of()));
    }
  }

  private boolean covers(IndexDefinition index) {
    Set<Integer> missing = new HashSet<>(table.source().usedColumns());
    for (Expr stored :
        Stream.concat(OrderKey.keys(index.keys()).stream(), index.included().stream()).toList()) {
      if (stored instanceof ColumnRef field) {
        missing.remove(field.column());
      }
    }
    return missing.isEmpty() && costs.isEnabled(Parameter.ENABLE_INDEXONLYSCAN);
  }

  private Path indexPath(IndexMatch match, boolean backward, List<OrderKey> order) {
    boolean indexOnly = covers(match.definition());
    double fetches = CostModel.clampRows(match.selectivity() * table.rows());
    Set<Expr> applied = new HashSet<>(match.applied());
    double tests = costs.of(conditions.stream().filter(each -> !applied.contains(each)).toList());
    double heap = heapCost(match, fetches, indexOnly ? 1 - table.allVisibleFraction() : 1);
    double penalty = costs.penalty(Parameter.ENABLE_INDEXSCAN);
    return path(
        new IndexScan(table.slot(), table.source().table(), match.search(backward), indexOnly),
        penalty + match.startup(),
        penalty + match.total(loops) + heap + fetches * (costs.row + tests),
        order);
  }

  /**
   * The cost of an index scan's heap fetches, as in {@code cost_index}. It lies between that of
   * scattered rows and that of adjacent rows, by the correlation of index order and heap order.
   */
  private double heapCost(IndexMatch match, double fetches, double visitedShare) {
    double scattered = atRandom(fetches, visitedShare);
    double pages = Math.ceil(match.selectivity() * table.pages());
    double inARow = Math.ceil(pages * visitedShare);
    double adjacent =
        loops > 1
            ? atRandom(pages, visitedShare)
            : inARow == 0 ? 0 : costs.randomPage + (inARow - 1) * costs.sequentialPage;
    List<OrderKey> keys = match.definition().keys();
    ColumnStatistics first = table.statisticsOf(keys.get(0).key());
    double correlation = first == null ? 0 : first.correlation() * (keys.size() > 1 ? 0.75 : 1);
    return scattered + correlation * correlation * (adjacent - scattered);
  }

  private double atRandom(double fetches, double visitedShare) {
    double pages = TableEstimate.pagesTouched(fetches * loops, table.pages());
    return Math.ceil(pages * visitedShare) * costs.randomPage / loops;
  }

  private Path path(PlanNode access, double startup, double total, List<OrderKey> order) {
    return new Path(
        new Scan(table.slot(), access, AlternativeSubPlan.choose(conditions, 2 * rows)),
        rows,
        startup,
        total,
        order);
  }
}
