package dev.isodiff.reference.mvcc;

/**
 * Whether any snapshot at all can still see a row version. VACUUM, pruning and index builds go by
 * this. Models {@code HeapTupleSatisfiesVacuum}.
 */
public enum VacuumStatus {
  BEING_INSERTED,
  LIVE,
  BEING_DELETED,
  /** Deleted, but some snapshot may still see it. */
  RECENTLY_DEAD,
  DEAD;

  /**
   * Classifies a version.
   *
   * @param horizon the oldest id that any snapshot may still count as running
   */
  public static VacuumStatus of(RowVersion version, int horizon) {
    if (version.xmin().isAborted()) {
      return DEAD;
    }
    Xid deleter = version.xmax().updater();
    if (deleter == null || deleter.isAborted()) {
      return version.xmin().isRunning() ? BEING_INSERTED : LIVE;
    }
    if (deleter.isRunning()) {
      return BEING_DELETED;
    }
    return Xid.precedes(deleter.value(), horizon) ? DEAD : RECENTLY_DEAD;
  }
}
