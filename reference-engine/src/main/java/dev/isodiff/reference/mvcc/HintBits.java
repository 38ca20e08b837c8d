package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * Sets the hint bits of a row version. In PostgreSQL, whoever finds that a version's {@code xmin}
 * or {@code xmax} has ended writes the outcome into its header, so that later readers need not ask
 * the commit log.
 *
 * <p>This engine never reads the bits to decide anything. They exist so that {@code
 * heap_page_items} shows PostgreSQL's {@code t_infomask}. Each method therefore sets exactly the
 * bits that one function of {@code heapam_visibility.c} sets.
 */
public final class HintBits {
  private HintBits() {}

  /**
   * As {@code HeapTupleSatisfiesMVCC}, which asks nothing about ids that the snapshot counts as
   * running.
   */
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

  /**
   * As {@code HeapTupleSatisfiesDirty}, the check for a unique key. It sets no hint for a
   * multixact.
   */
  public static void afterDirtyCheck(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      hintAbortedDelete(version);
    } else if (hintXmin(version)) {
      hintXmax(version);
    }
  }

  /** As {@code HeapTupleSatisfiesUpdate}, the check before a version is locked or changed. */
  public static void afterUpdateCheck(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      hintAbortedDelete(version);
    } else {
      afterVacuumCheck(version);
    }
  }

  /** As {@code HeapTupleSatisfiesVacuum}, which pruning, ANALYZE and SSI call. */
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
