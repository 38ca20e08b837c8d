package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * Whether a snapshot sees a row version, and why. Models {@code HeapTupleSatisfiesMVCC}. The ten
 * numbered rules look at transaction ids alone. The constants that end in BY_THIS_COMMAND add the
 * command ids, by which a statement does not see its own changes.
 */
public enum Visibility {
  CREATOR_ABORTED(1, false),
  OWN_INSERT(2, true),
  /** Rule 2 looks only at ids; a statement does not see what it has itself written. */
  OWN_INSERT_BY_THIS_COMMAND(2, false),
  OWN_INSERT_DELETED(3, false),
  OWN_INSERT_DELETED_BY_THIS_COMMAND(3, true),
  CREATOR_RUNNING(4, false),
  CREATOR_ACTIVE_IN_SNAPSHOT(5, false),
  NOT_DELETED(6, true),
  OWN_DELETE(7, false),
  OWN_DELETE_BY_THIS_COMMAND(7, true),
  DELETER_RUNNING(8, true),
  DELETER_ACTIVE_IN_SNAPSHOT(9, true),
  DELETED(10, false);

  private final int rule;
  private final boolean visible;

  Visibility(int rule, boolean visible) {
    this.rule = rule;
    this.visible = visible;
  }

  /**
   * Decides whether the snapshot sees the version.
   *
   * @param own the reader's transaction id, which is null until it has written
   */
  public static Visibility of(RowVersion version, Snapshot snapshot, @Nullable Xid own) {
    Xid creator = version.xmin();
    Xid deleter = version.xmax().updater();
    boolean deleted = deleter != null && !deleter.isAborted();
    boolean deletedEarlier = version.cmax() < snapshot.commandId();
    if (!creator.isCommitted()) {
      if (creator.isAborted()) {
        return CREATOR_ABORTED;
      }
      if (!creator.belongsTo(own)) {
        return CREATOR_RUNNING;
      }
      if (version.cmin() >= snapshot.commandId()) {
        return OWN_INSERT_BY_THIS_COMMAND;
      }
      if (!deleted) {
        return OWN_INSERT;
      }
      return deletedEarlier ? OWN_INSERT_DELETED : OWN_INSERT_DELETED_BY_THIS_COMMAND;
    }
    if (!version.isFrozen() && snapshot.isActive(creator)) {
      return CREATOR_ACTIVE_IN_SNAPSHOT;
    }
    if (deleter == null || !deleted) {
      return NOT_DELETED;
    }
    if (deleter.belongsTo(own)) {
      return deletedEarlier ? OWN_DELETE : OWN_DELETE_BY_THIS_COMMAND;
    }
    if (deleter.isRunning()) {
      return DELETER_RUNNING;
    }
    return snapshot.isActive(deleter) ? DELETER_ACTIVE_IN_SNAPSHOT : DELETED;
  }

  /** Numbered as in Hironobu Suzuki's "The Internals of PostgreSQL". */
  public int rule() {
    return rule;
  }

  public boolean isVisible() {
    return visible;
  }
}
