package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;

/** The answer to an attempt to lock, update or delete a row version. */
public enum TupleModifyResult {
  OK,
  /** Written by the command that is asking, or a later one, so not there to be claimed. */
  INVISIBLE,
  /** Already updated or deleted by the command that is asking, or a later one. */
  SELF_MODIFIED,
  /** A committed transaction has updated it. */
  UPDATED,
  /** A committed transaction has deleted it. */
  DELETED,
  /** A running transaction holds it, and the caller has not waited. */
  BEING_MODIFIED;

  /** How a version stands now, before any wait. */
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
    // A locker that still runs makes it held even once its updater has committed.
    if (version.xmax().anyRunning()) {
      return BEING_MODIFIED;
    }
    return writer != null && writer.isCommitted() ? updatedOrDeleted(version) : OK;
  }

  static TupleModifyResult updatedOrDeleted(RowVersion version) {
    return version.hasSuccessor() ? UPDATED : DELETED;
  }
}
