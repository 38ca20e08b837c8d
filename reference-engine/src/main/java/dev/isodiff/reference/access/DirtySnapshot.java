package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Looks at row versions with no snapshot, as uniqueness must: work in progress counts too. */
final class DirtySnapshot {
  private DirtySnapshot() {}

  /** Whether the version exists, or may turn out to. */
  static boolean satisfies(RowVersion version, Transaction transaction) {
    HintBits.afterDirtyCheck(version, transaction.topXid());
    if (version.xmin().isAborted()) {
      return false;
    }
    Xid deleter = version.xmax().updater();
    return deleter == null || !(deleter.isCommitted() || transaction.owns(deleter));
  }

  /** The other transaction on whose fate the version's existence hangs. */
  static @Nullable Xid xidToWaitFor(RowVersion version, Transaction transaction) {
    HintBits.afterDirtyCheck(version, transaction.topXid());
    if (version.xmin().isRunning() && !transaction.owns(version.xmin())) {
      return version.xmin();
    }
    Xid deleter = version.xmax().updater();
    return deleter != null && deleter.isRunning() && !transaction.owns(deleter) ? deleter : null;
  }
}
