package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.ColumnStatistics;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.scan.BitmapScan;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.exec.scan.SequentialScan;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Implication;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.settings.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to read one table under some conditions. */
final class ScanPlanner {
  /** A bitmap, the conditions that it applies, and its cost before the heap is read. */
  private record Candidate(
      BitmapScan.Bitmap bitmap, List<Expr> applied, double share, double cost) {}

  private final Planner planner;
  private final Costs costs;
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
        Costs.clampRows(
            table.rows() * planner.selectivity().of(this.conditions, table.source().slots()));
  }

  private static boolean testsNotNullColumn(Expr condition, TableEstimate table, boolean negated) {
    return condition instanceof Condition.Is is
        && is.value() == null
        && is.negated() == negated
        && is.operand() instanceof Field field
        && field.slot() == table.slot()
        && field.column() >= 0
        && table.source().shape().definition().column(field.column()).notNull() != null;
  }

  /** Takes what cuts an index's order down to the keys that the query has a use for. */
  Paths all(boolean startupMatters, UnaryOperator<List<Order>> useful) {
    if (conditions.stream().anyMatch(each -> testsNotNullColumn(each, table, false))) {
      return Paths.of(Planner.NO_ROWS);
    }
    Paths paths = new Paths(startupMatters);
    double penalty = costs.penalty(Parameter.ENABLE_SEQSCAN);
    double cost =
        table.pages() * costs.sequentialPage + table.rows() * (costs.row + costs.of(conditions));
    Operator scan = new SequentialScan(table.slot(), table.source().table());
    paths.add(path(scan, penalty, penalty + cost, List.of()));
    addIndexPaths(paths, useful, applied -> true);
    return paths;
  }

  /** Only the paths whose index search uses one of those conditions of a join. */
  Paths searchingBy(List<Expr> joinConditions, boolean startupMatters) {
    Paths paths = new Paths(startupMatters);
    addIndexPaths(
        paths, order -> List.of(), applied -> !Collections.disjoint(applied, joinConditions));
    return paths;
  }

  private void addIndexPaths(
      Paths paths, UnaryOperator<List<Order>> useful, Predicate<List<Expr>> isWanted) {
    List<Candidate> bitmaps = new ArrayList<>();
    for (IndexMatch match : matches(conditions, List.of())) {
      IndexDefinition index = definitionOf(match);
      List<Expr> keys = index.keysIn(table.slot());
      List<Order> order =
          IntStream.range(0, keys.size())
              .mapToObj(i -> index.keys().get(i).on(keys.get(i)))
              .toList();
      List<Order> forward = useful.apply(order);
      List<Order> backward = useful.apply(order.stream().map(Order::reversed).toList());
      if (!isWanted.test(match.applied())) {
        continue;
      }
      if (narrows(match) || !forward.isEmpty() || covers(index)) {
        paths.add(indexPath(match, false, forward));
      }
      if (!backward.isEmpty()) {
        paths.add(indexPath(match, true, backward));
      }
      if (narrows(match)) {
        bitmaps.add(probe(match));
      }
    }
    for (Expr condition : conditions) {
      Candidate union = union(condition);
      if (union != null && isWanted.test(union.applied)) {
        bitmaps.add(union);
      }
    }
    if (!bitmaps.isEmpty()) {
      paths.add(bitmapPath(intersection(bitmaps)));
    }
  }

  /** One for each index that may be used. The newest index comes first, and so wins a tie. */
  private List<IndexMatch> matches(List<Expr> offered, List<Expr> alsoKnown) {
    List<TableShape.Index> indexes = table.source().shape().indexes();
    List<Expr> known = Stream.concat(offered.stream(), alsoKnown.stream()).toList();
    List<IndexMatch> matches = new ArrayList<>();
    for (int number = indexes.size() - 1; number >= 0; number--) {
      TableShape.Index index = indexes.get(number);
      List<Expr> predicate = index.definition().predicateIn(table.slot());
      if (index.searchable() && Implication.holds(known, predicate)) {
        matches.add(IndexMatch.of(planner, table, number, offered, loops));
      }
    }
    return matches;
  }

  private IndexDefinition definitionOf(IndexMatch match) {
    return table.source().shape().indexes().get(match.number()).definition();
  }

  private boolean narrows(IndexMatch match) {
    return !match.conditions().isEmpty() || !definitionOf(match).predicate().isEmpty();
  }

  private boolean covers(IndexDefinition index) {
    Set<Integer> missing = new HashSet<>(table.source().usedColumns());
    for (Expr stored :
        Stream.concat(Order.keys(index.keys()).stream(), index.included().stream()).toList()) {
      if (stored instanceof Field field) {
        missing.remove(field.column());
      }
    }
    return missing.isEmpty() && costs.isEnabled(Parameter.ENABLE_INDEXONLYSCAN);
  }

  private Path indexPath(IndexMatch match, boolean backward, List<Order> order) {
    IndexDefinition index = definitionOf(match);
    boolean indexOnly = covers(index);
    double visited = indexOnly ? 1 - table.allVisibleFraction() : 1;
    double fetches = Costs.clampRows(match.share() * table.rows());
    double scattered =
        Math.ceil(TableEstimate.pagesTouched(fetches * loops, table.pages()) * visited)
            * costs.randomPage
            / loops;
    double adjacentPages = Math.ceil(match.share() * table.pages());
    double adjacent;
    if (loops > 1) {
      adjacent =
          Math.ceil(TableEstimate.pagesTouched(adjacentPages * loops, table.pages()) * visited)
              * costs.randomPage
              / loops;
    } else {
      adjacentPages = Math.ceil(adjacentPages * visited);
      adjacent =
          adjacentPages == 0 ? 0 : costs.randomPage + (adjacentPages - 1) * costs.sequentialPage;
    }
    ColumnStatistics first = table.statisticsOf(index.keys().get(0).key());
    double correlation =
        first == null ? 0 : first.correlation() * (index.keys().size() > 1 ? 0.75 : 1);
    double heap = scattered + correlation * correlation * (adjacent - scattered);
    double tests =
        costs.of(conditions.stream().filter(each -> !match.applied().contains(each)).toList());
    double penalty = costs.penalty(Parameter.ENABLE_INDEXSCAN);
    return path(
        new IndexScan(table.slot(), table.source().table(), match.search(backward), indexOnly),
        penalty + match.startup(),
        penalty + match.total() + heap + fetches * (costs.row + tests),
        order);
  }

  private Candidate probe(IndexMatch match) {
    List<Expr> applied = new ArrayList<>(match.applied());
    applied.addAll(definitionOf(match).predicateIn(table.slot()));
    return new Candidate(
        new BitmapScan.Probe(match.search(false)),
        applied,
        match.share(),
        match.total() + 0.1 * costs.operator * rows);
  }

  /** For an OR of which each branch can be searched in some index. */
  private @Nullable Candidate union(Expr condition) {
    if (!(condition instanceof Condition.Junction any) || any.isAnd()) {
      return null;
    }
    List<Candidate> parts = new ArrayList<>();
    for (Expr branch : any.operands()) {
      List<Candidate> probes =
          matches(Condition.conjuncts(branch), conditions).stream()
              .filter(
                  match ->
                      !match.conditions().isEmpty()
                          || (narrows(match)
                              && !Implication.holds(
                                  conditions, definitionOf(match).predicateIn(table.slot()))))
              .map(this::probe)
              .toList();
      if (probes.isEmpty()) {
        return null;
      }
      parts.add(intersection(probes));
    }
    return new Candidate(
        new BitmapScan.Combined(false, parts.stream().map(Candidate::bitmap).toList()),
        List.of(condition),
        Math.min(1, parts.stream().mapToDouble(Candidate::share).sum()),
        parts.stream().mapToDouble(Candidate::cost).sum());
  }

  /** Starts from each bitmap in turn, and adds dearer ones while that lowers the whole cost. */
  private Candidate intersection(List<Candidate> candidates) {
    List<Candidate> byCost =
        candidates.stream()
            .sorted(
                Comparator.comparingDouble(Candidate::cost).thenComparingDouble(Candidate::share))
            .toList();
    Candidate best = byCost.get(0);
    for (int leader = 0; leader < byCost.size(); leader++) {
      Candidate group = byCost.get(leader);
      for (Candidate next : byCost.subList(leader + 1, byCost.size())) {
        Candidate both =
            new Candidate(
                new BitmapScan.Combined(true, List.of(group.bitmap, next.bitmap)),
                Stream.concat(group.applied.stream(), next.applied.stream()).toList(),
                group.share * next.share,
                group.cost + next.cost + 100 * costs.operator);
        if (Collections.disjoint(group.applied, next.applied)
            && costWithHeap(both) < costWithHeap(group)) {
          group = both;
        }
      }
      best = costWithHeap(group) < costWithHeap(best) ? group : best;
    }
    return best;
  }

  private double costWithHeap(Candidate bitmap) {
    double fetches = Costs.clampRows(bitmap.share * table.rows());
    double all = Math.max(1, table.pages());
    double pages = Math.ceil(TableEstimate.pagesTouched(fetches * loops, all) / loops);
    double perPage =
        costs.randomPage
            - (pages < 2 ? 0 : (costs.randomPage - costs.sequentialPage) * Math.sqrt(pages / all));
    return bitmap.cost + pages * perPage + fetches * (costs.row + costs.of(conditions));
  }

  private Path bitmapPath(Candidate bitmap) {
    double penalty = costs.penalty(Parameter.ENABLE_BITMAPSCAN);
    Operator scan = new BitmapScan(table.slot(), table.source().table(), bitmap.bitmap);
    return path(scan, penalty + bitmap.cost, penalty + costWithHeap(bitmap), List.of());
  }

  private Path path(Operator access, double startup, double total, List<Order> order) {
    return new Path(
        new Scan(table.slot(), access, EitherExists.settle(conditions, 2 * rows)),
        rows,
        startup,
        total,
        order);
  }
}
