package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.Tid;
import org.jspecify.annotations.Nullable;

/**
 * What a SIREAD lock covers: a table or index, one of its pages, or one row version (PostgreSQL's
 * {@code PREDICATELOCKTARGETTAG}).
 *
 * @param page -1 for the whole relation
 * @param line 0 for a whole page or relation
 */
public record PredicateLockTarget(int relation, int page, int line) {
  public static PredicateLockTarget relation(int oid) {
    return new PredicateLockTarget(oid, -1, 0);
  }

  public static PredicateLockTarget page(int oid, int page) {
    return new PredicateLockTarget(oid, page, 0);
  }

  public static PredicateLockTarget tuple(int oid, int tid) {
    return new PredicateLockTarget(oid, Tid.page(tid), Tid.line(tid));
  }

  /** The next coarser target. */
  @Nullable PredicateLockTarget parent() {
    if (line != 0) {
      return page(relation, page);
    }
    return page >= 0 ? relation(relation) : null;
  }

  int coarseness() {
    return (line == 0 ? 1 : 0) + (page < 0 ? 1 : 0);
  }

  public boolean contains(PredicateLockTarget other) {
    return relation == other.relation
        && (page < 0 || (page == other.page && (line == 0 || line == other.line)));
  }
}
