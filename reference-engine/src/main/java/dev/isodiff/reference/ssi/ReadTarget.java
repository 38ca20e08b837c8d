package dev.isodiff.reference.ssi;

import dev.isodiff.reference.mvcc.Tid;
import org.jspecify.annotations.Nullable;

/**
 * What a SIREAD lock covers: a table or index, one of its pages, or one row version.
 *
 * @param page -1 for the whole relation
 * @param line 0 for a whole page or relation
 */
public record ReadTarget(int relation, int page, int line) {
  public static ReadTarget relation(int oid) {
    return new ReadTarget(oid, -1, 0);
  }

  public static ReadTarget page(int oid, int page) {
    return new ReadTarget(oid, page, 0);
  }

  public static ReadTarget row(int oid, int tid) {
    return new ReadTarget(oid, Tid.page(tid), Tid.line(tid));
  }

  /** The next coarser target. */
  @Nullable ReadTarget parent() {
    if (line != 0) {
      return page(relation, page);
    }
    return page >= 0 ? relation(relation) : null;
  }

  int coarseness() {
    return (line == 0 ? 1 : 0) + (page < 0 ? 1 : 0);
  }

  public boolean contains(ReadTarget other) {
    return relation == other.relation
        && (page < 0 || (page == other.page && (line == 0 || line == other.line)));
  }
}
