package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Looks at row versions with no regard to the transaction's snapshot, so that uncommitted work
 * counts too. A uniqueness check needs that. Models {@code HeapTupleSatisfiesDirty}.
 */
final class DirtySnapshot {
  private DirtySnapshot() {}

  /** Whether the version is live, or may still turn out to be. */
  static boolean satisfies(RowVersion version, Transaction transaction) {
    HintBits.afterDirtyCheck(version, transaction.topXid());
    if (version.xmin().isAborted()) {
      return false;
    }
    Xid deleter = version.xmax().updater();
    return deleter == null || !(deleter.isCommitted() || transaction.owns(deleter));
  }

  /**
   * Another transaction that is inserting or deleting the version, and whose end will decide
   * whether it is live. Null if there is none.
   */
  static @Nullable Xid xidToWaitFor(RowVersion version, Transaction transaction) {
    HintBits.afterDirtyCheck(version, transaction.topXid());
    if (version.xmin().isRunning() && !transaction.owns(version.xmin())) {
      return version.xmin();
    }
    Xid deleter = version.xmax().updater();
    return deleter != null && deleter.isRunning() && !transaction.owns(deleter) ? deleter : null;
  }
}
