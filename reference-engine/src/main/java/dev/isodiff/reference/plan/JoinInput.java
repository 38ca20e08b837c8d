package dev.isodiff.reference.plan;

import dev.isodiff.reference.expr.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One side of a join, with its paths. It has the part of PostgreSQL's {@code RelOptInfo}.
 *
 * @param table if it is a single table, which an index may then search for each outer row
 * @param restrictions the conditions that it applies by itself
 * @param uniqueOn expressions in which its rows are known to differ; none if unknown
 */
record JoinInput(
    PathList paths,
    BitSet slots,
    @Nullable TableEstimate table,
    List<Expr> restrictions,
    List<Expr> uniqueOn) {

  static JoinInput of(PathList paths, BitSet slots) {
    return new JoinInput(paths, slots, null, List.of(), List.of());
  }

  double rows() {
    return paths.cheapest().rows();
  }

  /** Whether its conditions are known to let no row through. */
  boolean isEmpty() {
    return paths.all().equals(List.of(Planner.NO_ROWS));
  }

  /** Whether at most one row can match, once those expressions are fixed. */
  boolean matchesOnce(List<Expr> fixed) {
    List<Expr> known = new ArrayList<>(fixed.stream().map(Expr::stripRelabel).toList());
    for (Expr condition : restrictions) {
      Restriction test =
          EquivalenceClasses.isEquality(condition) ? Restriction.of(condition, slots) : null;
      if (test != null) {
        known.add(test.subject().stripRelabel());
      }
    }
    return (table != null && table.isUniqueOn(known))
        || (!uniqueOn.isEmpty() && fixed.containsAll(uniqueOn));
  }
}
