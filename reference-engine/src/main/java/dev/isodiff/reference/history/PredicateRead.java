package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;

/**
 * One scan of a table, or one search of a unique index: a predicate, and the snapshot in which it
 * was evaluated.
 *
 * @param slot which of its statement's scans it was; negative for a search
 */
public record PredicateRead(
    int step, Table table, int slot, Snapshot snapshot, RowPredicate predicate, Interest interest) {
  /** What the reader wants to know. */
  public enum Interest {
    VALUES,
    /** Only whether there is such a row, as for a key. */
    EXISTENCE
  }

  public PredicateRead withInterest(Interest other) {
    return new PredicateRead(step, table, slot, snapshot, predicate, other);
  }

  /**
   * A statement at read committed has gone past its snapshot, to the latest version of one row
   * (EvalPlanQual).
   *
   * @param later a snapshot that includes the changes that it followed
   * @param alsoEarlier whether the version in its own snapshot has shaped the result as well
   */
  public record Recheck(
      int step, int slot, Snapshot snapshot, RowVersion from, Snapshot later, boolean alsoEarlier) {
    boolean amends(PredicateRead reading) {
      return step == reading.step && slot == reading.slot && snapshot.equals(reading.snapshot);
    }
  }
}
