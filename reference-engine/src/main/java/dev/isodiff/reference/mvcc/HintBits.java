package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * Whoever finds that a version's creator or deleter has ended notes the outcome in its header.
 * PostgreSQL does so to spare later readers the commit log. Here nothing reads the notes but {@code
 * t_infomask}, so each method sets exactly those that the same kind of look sets there.
 */
public final class HintBits {
  private HintBits() {}

  /** A look through a snapshot, which asks nothing about the ids that it counts as running. */
  public static void afterSnapshotCheck(RowVersion version, Snapshot snapshot, @Nullable Xid own) {
    Xid creator = version.xmin();
    if (version.hasAny(Infomask.XMIN_COMMITTED) && version.hasAny(Infomask.XMAX_HINTS)) {
      return;
    }
    if (creator.belongsTo(own)) {
      if (version.cmin() < snapshot.commandId()) {
        hintAbortedDelete(version);
      }
    } else if ((version.isFrozen() || !snapshot.countsAsRunning(creator)) && hintXmin(version)) {
      Xid deleter = version.xmax().updater();
      if (deleter != null && !snapshot.countsAsRunning(deleter)) {
        hintXmax(version);
      }
    }
  }

  /** A look with no snapshot, as for a unique key. It passes over several holders. */
  public static void afterDirtyCheck(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      hintAbortedDelete(version);
    } else if (hintXmin(version)) {
      hintXmax(version);
    }
  }

  /** A look by one who means to lock or change the version. */
  public static void afterUpdateCheck(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      hintAbortedDelete(version);
    } else {
      afterVacuumCheck(version);
    }
  }

  /** A look at whether anybody can see the version, as by pruning, ANALYZE and SSI. */
  public static void afterVacuumCheck(RowVersion version) {
    if (hintXmin(version)) {
      Xmax xmax = version.xmax();
      if (!xmax.isMulti()) {
        hintXmax(version);
      } else if (!xmax.isUpdated() && !xmax.anyRunning()) {
        version.setFlags(Infomask.XMAX_INVALID);
      }
    }
  }

  /** Tells whether the creator has committed. */
  private static boolean hintXmin(RowVersion version) {
    Xid creator = version.xmin();
    if (!creator.isRunning()) {
      version.setFlags(creator.isCommitted() ? Infomask.XMIN_COMMITTED : Infomask.XMIN_INVALID);
    }
    return creator.isCommitted();
  }

  private static void hintXmax(RowVersion version) {
    Xmax xmax = version.xmax();
    if (!version.hasAny(Infomask.XMAX_HINTS) && !xmax.isMulti() && !xmax.anyRunning()) {
      version.setFlags(xmax.isUpdated() ? Infomask.XMAX_COMMITTED : Infomask.XMAX_INVALID);
    }
  }

  private static void hintAbortedDelete(RowVersion version) {
    if (version.xmax().updater() != null) {
      hintXmax(version);
    }
  }
}
