package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Hints;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Locks one row for one command, as FOR UPDATE and its weaker kin do. */
public final class RowLocker {
  /**
   * How an attempt ended.
   *
   * @param version the one that the claim is about, which may be newer than the one asked for
   */
  public record Locked(Claim claim, RowVersion version) {}

  private final Transaction transaction;
  private final Heap heap;
  private final int command;
  private final RowLockMode mode;
  private final boolean mayWait;
  private final boolean locksSuccessors;

  /** With {@code locksSuccessors}, versions that an update in progress has made are locked too. */
  public RowLocker(
      Transaction transaction,
      Heap heap,
      int command,
      RowLockMode mode,
      boolean mayWait,
      boolean locksSuccessors) {
    this.transaction = transaction;
    this.heap = heap;
    this.command = command;
    this.mode = mode;
    this.mayWait = mayWait;
    this.locksSuccessors = locksSuccessors;
  }

  /** Follows committed updates to the row's newest version, as read committed does. */
  public Locked lockNewest(RowVersion start) {
    RowVersion version = start;
    Claim claim = lock(version);
    while (claim == Claim.UPDATED) {
      RowVersion next = heap.successorOf(version);
      if (next == null) {
        return new Locked(Claim.DELETED, version);
      }
      version = next;
      // Here the wait is for the writer's id alone: no place in line is taken.
      for (Xid writer = Unsettled.changer(version, transaction);
          writer != null;
          writer = Unsettled.changer(version, transaction)) {
        if (!transaction.awaitEnd(writer, mayWait)) {
          return new Locked(Claim.HELD, version);
        }
      }
      if (version.xmax().isWritten()) {
        claim = Claim.superseded(version);
      } else if (transaction.owns(version.xmin()) && version.cmin() >= command) {
        claim = Claim.SELF_MODIFIED;
      } else {
        claim = lock(version);
      }
    }
    return new Locked(claim, version);
  }

  public Claim lock(RowVersion version) {
    RowQueue queue = new RowQueue(transaction, heap, version, mode);
    Claim claim = Claim.assess(version, transaction, command);
    if (claim == Claim.INVISIBLE || claim == Claim.SELF_MODIFIED) {
      return claim;
    }
    for (Xmax.Holder holder : version.xmax().holders()) {
      if (transaction.owns(holder.xid()) && holder.mode().covers(mode)) {
        return Claim.GRANTED;
      }
    }
    claim = contend(version, queue);
    if (claim == Claim.GRANTED) {
      stamp(version);
    }
    queue.leave();
    return claim;
  }

  private Claim contend(RowVersion version, RowQueue queue) {
    boolean skipsQueue = queue.isAmong(version.xmax());
    while (true) {
      Claim claim = Claim.assess(version, transaction, command);
      if (claim != Claim.HELD && claim != Claim.UPDATED && claim != Claim.DELETED) {
        return claim;
      }
      Xmax seen = version.xmax();
      // Read before any wait, after which the link may be to another writer's version.
      RowVersion successor = heap.successorOf(version);
      boolean compatible = isCompatible(seen, queue);
      if (!compatible) {
        if (claim != Claim.HELD) {
          return claim;
        }
        if ((!skipsQueue && !queue.enter(mayWait)) || !queue.awaitHolders(seen, mayWait)) {
          return Claim.HELD;
        }
      }
      if (locksSuccessors && successor != null) {
        Claim chain = lockFrom(successor);
        if (chain != Claim.GRANTED) {
          return chain;
        }
      }
      if (seen.equals(version.xmax())) {
        Hints.noteProbe(version, transaction.topXid());
        return compatible || !seen.isWritten() ? Claim.GRANTED : Claim.superseded(version);
      }
    }
  }

  /** Whether the lock can be had without queueing, even past others who wait. */
  private boolean isCompatible(Xmax xmax, RowQueue queue) {
    boolean onlyMine = !xmax.isMulti() && queue.isAmong(xmax);
    return onlyMine
        || switch (mode) {
          case KEY_SHARE -> !xmax.reaches(RowLockMode.UPDATE);
          case SHARE -> !xmax.reaches(RowLockMode.NO_KEY_UPDATE);
          case NO_KEY_UPDATE -> !queue.conflictsWith(xmax);
          case UPDATE -> false;
        };
  }

  /** Waits even under NOWAIT and SKIP LOCKED, as PostgreSQL does. */
  private Claim lockFrom(RowVersion start) {
    transaction.xid();
    RowVersion version = start;
    while (version != null && !version.xmin().isAborted()) {
      Xmax.Holder obstacle = firstObstacle(version.xmax());
      if (obstacle == null) {
        stamp(version);
      } else if (obstacle.xid().isCommitted()) {
        return Claim.superseded(version);
      } else if (!transaction.owns(obstacle.xid())) {
        transaction.awaitEnd(obstacle.xid(), true);
        continue;
      }
      version = version.xmax().isWritten() ? heap.successorOf(version) : null;
    }
    return Claim.GRANTED;
  }

  /** The first holder that is ourselves, or whose claim stands against ours. */
  private Xmax.@Nullable Holder firstObstacle(Xmax xmax) {
    for (Xmax.Holder holder : xmax.holders()) {
      boolean stands = holder.xid().isRunning() || (holder.writes() && holder.xid().isCommitted());
      if (transaction.owns(holder.xid()) || (stands && holder.mode().conflictsWith(mode))) {
        return holder;
      }
    }
    return null;
  }

  private void stamp(RowVersion version) {
    Xmax.Holder holder = new Xmax.Holder(transaction.xid(), mode, false);
    version.lock(version.xmax().with(holder, transaction.system().log()));
  }
}
