package dev.isodiff.reference.mvcc;

import java.util.List;

/**
 * Freezes row versions for VACUUM. Ids are 32 bits and wrap around, so an old id would one day look
 * like a future one. A frozen version counts as older than every snapshot, whatever its {@code
 * xmin}. Models {@code heap_prepare_freeze_tuple}.
 */
final class Freezing {
  private final CommitLog log;
  private final int horizon;
  private final int oldestMultiXact;
  private final boolean freezeAll;

  /**
   * With {@code freezeAll}, as in VACUUM FREEZE, every old id is frozen. Without it, a page is
   * frozen only if it holds a multixact whose members have all ended.
   */
  Freezing(CommitLog log, int horizon, boolean freezeAll) {
    this.log = log;
    this.horizon = horizon;
    this.oldestMultiXact = log.oldestMultiXact();
    this.freezeAll = freezeAll;
  }

  boolean isDue(RowVersion version) {
    Xmax xmax = version.xmax();
    return isObsolete(xmax)
        || (freezeAll && (hasOldHolder(xmax) || (!version.isFrozen() && isOld(version.xmin()))));
  }

  void freeze(RowVersion version) {
    if (isOld(version.xmin())) {
      version.setFlags(Infomask.XMIN_FROZEN);
    }
    Xmax xmax = version.xmax();
    boolean obsolete = isObsolete(xmax);
    if (obsolete || (hasOldHolder(xmax) && (freezeAll || !xmax.isMulti()))) {
      List<Xmax.Holder> kept =
          xmax.holders().stream()
              .filter(
                  holder ->
                      obsolete ? holder.isUpdate() && !isOld(holder.xid()) : holder.stillCounts())
              .toList();
      boolean plain = kept.isEmpty() || (kept.size() == 1 && kept.get(0).isUpdate());
      version.freezeXmax(new Xmax(kept, plain ? 0 : log.assignMultiXact()));
      if (!obsolete && plain && version.xmax().isUpdated() && !version.xmax().anyRunning()) {
        version.setFlags(Infomask.XMAX_COMMITTED);
      }
    }
  }

  private boolean isObsolete(Xmax xmax) {
    return xmax.isMulti() && xmax.multiXact() < oldestMultiXact;
  }

  private boolean hasOldHolder(Xmax xmax) {
    return xmax.holders().stream().anyMatch(holder -> isOld(holder.xid()));
  }

  private boolean isOld(Xid xid) {
    return Xid.precedes(xid.value(), horizon);
  }
}
