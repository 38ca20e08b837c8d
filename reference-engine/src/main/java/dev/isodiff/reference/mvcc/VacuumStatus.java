package dev.isodiff.reference.mvcc;

/** A row version's state whoever looks, as VACUUM and index builds judge it. */
public enum VacuumStatus {
  BEING_INSERTED,
  LIVE,
  BEING_DELETED,
  /** Deleted, but some snapshot may still see it. */
  RECENTLY_DEAD,
  DEAD;

  /** Takes the oldest id that any snapshot may still count as running. */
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
