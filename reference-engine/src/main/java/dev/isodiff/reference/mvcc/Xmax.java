package dev.isodiff.reference.mvcc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The transactions that have locked, updated or deleted a row version. PostgreSQL's {@code xmax}
 * field holds either one transaction id or a multixact id, which stands for a list of several
 * ({@code multixact.c}, {@code README.tuplock}).
 *
 * @param multiXact the id under which several holders are stored, or 0 for a plain transaction id
 */
public record Xmax(List<Holder> holders, int multiXact) {
  public static final Xmax NONE = new Xmax(List.of(), 0);

  /**
   * One transaction in {@code xmax}. Among several, it is a multixact member.
   *
   * @param isUpdate whether it updated or deleted the version, as against only locking it
   */
  public record Holder(Xid xid, RowLockMode mode, boolean isUpdate) {
    /** A lock counts until its transaction ends. A committed update or delete counts for ever. */
    boolean stillCounts() {
      return xid.isRunning() || (isUpdate && xid.isCommitted());
    }
  }

  private static Xmax of(Holder holder) {
    return new Xmax(List.of(holder), 0);
  }

  public boolean isMulti() {
    return multiXact != 0;
  }

  /** The number that the {@code xmax} column shows. */
  public int value() {
    return isMulti() || holders.isEmpty() ? multiXact : holders.get(0).xid.value();
  }

  /** The updater or deleter, even if it has aborted. */
  public @Nullable Xid updater() {
    for (int i = 0; i < holders.size(); i++) {
      if (holders.get(i).isUpdate) {
        return holders.get(i).xid;
      }
    }
    return null;
  }

  /** Whether the version was changed by a transaction that has not aborted. */
  public boolean isUpdated() {
    Xid writer = updater();
    return writer != null && !writer.isAborted();
  }

  boolean isLockOnly() {
    return !holders.isEmpty() && updater() == null;
  }

  public boolean anyRunning() {
    for (Holder holder : holders) {
      if (holder.xid.isRunning()) {
        return true;
      }
    }
    return false;
  }

  /** Whether any holder, even one that has ended, has at least that strength. */
  public boolean hasModeAtLeast(RowLockMode mode) {
    for (Holder holder : holders) {
      if (holder.mode.covers(mode)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds a holder, and drops those that no longer count. Models {@code compute_new_xmax_infomask}.
   */
  public Xmax with(Holder added, CommitLog log) {
    log.setOldestMember(added.xid);
    List<Holder> kept = new ArrayList<>();
    for (Holder holder : holders) {
      if (holder.stillCounts()) {
        kept.add(holder);
      }
    }
    if (kept.isEmpty()) {
      return of(added);
    }
    if (!isMulti() && kept.get(0).xid == added.xid) {
      RowLockMode held = kept.get(0).mode;
      return of(new Holder(added.xid, held.covers(added.mode) ? held : added.mode, added.isUpdate));
    }
    if (kept.contains(added)) {
      return this;
    }
    kept.add(added);
    // Stored in the order of their ids, which is the order in which a waiter waits for them.
    kept.sort(
        Comparator.comparing((Holder holder) -> Integer.toUnsignedLong(holder.xid.value()))
            .thenComparing(Holder::isUpdate)
            .thenComparing(Holder::mode));
    return new Xmax(kept, log.multiXactOf(kept, added.xid));
  }

  /**
   * The {@code xmax} of the version that an update creates: the KEY SHARE locks on the old one go
   * on protecting the row.
   *
   * @param ownVersion whether the updater itself created the old version. PostgreSQL then carries
   *     even locks that have ended.
   */
  public Xmax carriedToNewVersion(boolean ownVersion) {
    if (!anyRunning() && !(ownVersion && isLockOnly())) {
      return NONE;
    }
    if (isMulti()) {
      return this;
    }
    return of(new Holder(holders.get(0).xid, RowLockMode.KEY_SHARE, false));
  }
}
