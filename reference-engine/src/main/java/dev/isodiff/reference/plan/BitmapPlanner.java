package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.scan.BitmapHeapScan;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.PredicateProver;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the indexes whose bitmaps a scan of one table combines. Models {@code choose_bitmap_and}
 * and {@code generate_bitmap_or_paths}.
 *
 * @param loops how many times a join will repeat the scan
 * @param rows how many rows pass all the conditions
 * @param testCost the cost of testing one row against all the conditions
 */
record BitmapPlanner(
    Planner planner,
    TableEstimate table,
    List<Expr> conditions,
    double loops,
    double rows,
    double testCost) {
  /** A bitmap, the conditions that it applies, and its cost before the heap is read. */
  record Candidate(
      BitmapHeapScan.Bitmap bitmap, List<Expr> applied, double selectivity, double cost) {}

  /** The best bitmap among those whose conditions pass the test; null if there is none. */
  @Nullable Candidate best(List<IndexMatch> matches, Predicate<List<Expr>> isWanted) {
    List<Candidate> candidates =
        new ArrayList<>(matches.stream().filter(IndexMatch::narrows).map(this::probe).toList());
    for (Expr condition : conditions) {
      Candidate union = union(condition);
      if (union != null && isWanted.test(union.applied)) {
        candidates.add(union);
      }
    }
    return candidates.isEmpty() ? null : intersection(candidates);
  }

  private Candidate probe(IndexMatch match) {
    return new Candidate(
        new BitmapHeapScan.BitmapIndexScan(match.search(false)),
        Stream.concat(match.applied().stream(), match.predicate().stream()).toList(),
        match.selectivity(),
        match.total(loops) + 0.1 * planner.costs().operator * rows);
  }

  /** For an OR of which each branch can be searched in some index. */
  private @Nullable Candidate union(Expr condition) {
    if (!(condition instanceof Condition.AndOr any) || any.isAnd()) {
      return null;
    }
    List<Candidate> parts = new ArrayList<>();
    for (Expr branch : any.operands()) {
      List<Candidate> probes =
          IndexMatch.all(planner, table, Condition.conjuncts(branch), conditions).stream()
              .filter(
                  match ->
                      !match.applied().isEmpty()
                          || !PredicateProver.impliesAll(conditions, match.predicate()))
              .map(this::probe)
              .toList();
      if (probes.isEmpty()) {
        return null;
      }
      parts.add(intersection(probes));
    }
    return new Candidate(
        new BitmapHeapScan.BitmapAndOr(false, parts.stream().map(Candidate::bitmap).toList()),
        List.of(condition),
        Math.min(1, parts.stream().mapToDouble(Candidate::selectivity).sum()),
        parts.stream().mapToDouble(Candidate::cost).sum());
  }

  /** Starts from each bitmap in turn, and adds dearer ones while that lowers the whole cost. */
  private Candidate intersection(List<Candidate> candidates) {
    List<Candidate> byCost =
        candidates.stream()
            .sorted(
                Comparator.comparingDouble(Candidate::cost)
                    .thenComparingDouble(Candidate::selectivity))
            .toList();
    Candidate best = byCost.get(0);
    for (int leader = 0; leader < byCost.size(); leader++) {
      Candidate group = byCost.get(leader);
      for (Candidate next : byCost.subList(leader + 1, byCost.size())) {
        Candidate both = both(group, next);
        if (Collections.disjoint(group.applied, next.applied)
            && costWithHeap(both) < costWithHeap(group)) {
          group = both;
        }
      }
      best = costWithHeap(group) < costWithHeap(best) ? group : best;
    }
    return best;
  }

  private Candidate both(Candidate first, Candidate second) {
    WorkMeter.charge(WorkMeter.NODE + first.applied.size() + (long) second.applied.size());
    return new Candidate(
        new BitmapHeapScan.BitmapAndOr(true, List.of(first.bitmap, second.bitmap)),
        Stream.concat(first.applied.stream(), second.applied.stream()).toList(),
        first.selectivity * second.selectivity,
        first.cost + second.cost + 100 * planner.costs().operator);
  }

  /**
   * The bitmap's cost plus that of reading its rows, as in {@code cost_bitmap_heap_scan}. The more
   * of the table's pages are read, the nearer their price comes to that of a sequential read.
   */
  double costWithHeap(Candidate bitmap) {
    CostModel costs = planner.costs();
    double fetches = CostModel.clampRows(bitmap.selectivity * table.rows());
    double all = Math.max(1, table.pages());
    double pages = Math.ceil(TableEstimate.pagesTouched(fetches * loops, all) / loops);
    double saving =
        pages < 2 ? 0 : (costs.randomPage - costs.sequentialPage) * Math.sqrt(pages / all);
    return bitmap.cost + pages * (costs.randomPage - saving) + fetches * (costs.row + testCost);
  }
}
