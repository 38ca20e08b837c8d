package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;

/**
 * The result of an attempt to lock, update or delete a row version (PostgreSQL's {@code
 * TM_Result}).
 */
public enum TupleModifyResult {
  /** The version is free for this transaction. */
  OK,
  /**
   * The asking command cannot see the version, as when that command itself or a later one created
   * it.
   */
  INVISIBLE,
  /** Already updated or deleted by the command that is asking, or a later one. */
  SELF_MODIFIED,
  /** A committed transaction has updated it. */
  UPDATED,
  /** A committed transaction has deleted it. */
  DELETED,
  /** A running transaction has locked or changed it, and the caller has not waited. */
  BEING_MODIFIED;

  /** The state of a version now, before any wait. Models {@code HeapTupleSatisfiesUpdate}. */
  static TupleModifyResult satisfiesUpdate(
      RowVersion version, Transaction transaction, int command) {
    HintBits.afterUpdateCheck(version, transaction.topXid());
    Xid creator = version.xmin();
    if (!creator.isCommitted() && (!transaction.owns(creator) || version.cmin() >= command)) {
      return INVISIBLE;
    }
    Xid writer = version.xmax().updater();
    if (writer != null && transaction.owns(writer)) {
      return version.cmax() >= command ? SELF_MODIFIED : INVISIBLE;
    }
    // A running locker counts, even if the updater in the same multixact has committed.
    if (version.xmax().anyRunning()) {
      return BEING_MODIFIED;
    }
    return writer != null && writer.isCommitted() ? updatedOrDeleted(version) : OK;
  }

  static TupleModifyResult updatedOrDeleted(RowVersion version) {
    return version.hasSuccessor() || version.hasMovedPartitions() ? UPDATED : DELETED;
  }
}
