package dev.isodiff.reference.access;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.HintBits;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Locks one row in one mode for one command. It serves SELECT ... FOR UPDATE and the weaker
 * clauses, and an UPDATE or DELETE that has to follow its row to a newer version. Models {@code
 * heap_lock_tuple}.
 */
public final class RowLocker {
  /**
   * How an attempt to lock ended.
   *
   * @param version the one that the result is about, which may be newer than the one asked for
   */
  public record LockResult(TupleModifyResult result, RowVersion version) {}

  private final Transaction transaction;
  private final Heap heap;
  private final int command;
  private final RowLockMode mode;
  private final boolean mayWait;
  private final boolean followUpdates;

  /**
   * With {@code followUpdates}, the newer versions that an uncommitted update has made are locked
   * too.
   */
  public RowLocker(
      Transaction transaction,
      Heap heap,
      int command,
      RowLockMode mode,
      boolean mayWait,
      boolean followUpdates) {
    this.transaction = transaction;
    this.heap = heap;
    this.command = command;
    this.mode = mode;
    this.mayWait = mayWait;
    this.followUpdates = followUpdates;
  }

  /**
   * Follows {@code t_ctid} past every committed update, and locks the row's latest version. Read
   * committed does this before EvalPlanQual. Models {@code heapam_tuple_lock} with {@code
   * TUPLE_LOCK_FLAG_FIND_LAST_VERSION}.
   */
  public LockResult lockLatestVersion(RowVersion start) {
    RowVersion version = start;
    TupleModifyResult result = lock(version);
    while (result == TupleModifyResult.UPDATED) {
      if (version.hasMovedPartitions()) {
        throw SqlState.SERIALIZATION_FAILURE.error(
            "tuple to be locked was already moved to another partition due to concurrent update");
      }
      RowVersion next = heap.successorOf(version);
      if (next == null) {
        return new LockResult(TupleModifyResult.DELETED, version);
      }
      version = next;
      // While following the chain, PostgreSQL waits for the writer's id and takes no tuple lock.
      for (Xid writer = DirtySnapshot.xidToWaitFor(version, transaction);
          writer != null;
          writer = DirtySnapshot.xidToWaitFor(version, transaction)) {
        if (!RowWait.toLock(heap, version).await(transaction, writer, mayWait)) {
          return new LockResult(TupleModifyResult.BEING_MODIFIED, version);
        }
      }
      if (version.xmax().isUpdated()) {
        result = TupleModifyResult.updatedOrDeleted(version);
      } else if (transaction.owns(version.xmin()) && version.cmin() >= command) {
        result = TupleModifyResult.SELF_MODIFIED;
      } else {
        result = lock(version);
      }
    }
    return new LockResult(result, version);
  }

  /** Locks this very version, and waits for conflicting holders if it may. */
  public TupleModifyResult lock(RowVersion version) {
    TupleLock tupleLock = new TupleLock(transaction, heap, version, mode);
    TupleModifyResult result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
    if (result == TupleModifyResult.INVISIBLE || result == TupleModifyResult.SELF_MODIFIED) {
      return result;
    }
    for (Xmax.Holder holder : version.xmax().holders()) {
      if (transaction.owns(holder.xid()) && holder.mode().covers(mode)) {
        return TupleModifyResult.OK;
      }
    }
    result = waitForHolders(version, tupleLock);
    if (result == TupleModifyResult.OK) {
      addToXmax(version);
    }
    tupleLock.release();
    return result;
  }

  private TupleModifyResult waitForHolders(RowVersion version, TupleLock tupleLock) {
    boolean skipsQueue = tupleLock.isAlreadyHolder(version.xmax());
    while (true) {
      TupleModifyResult result = TupleModifyResult.satisfiesUpdate(version, transaction, command);
      if (result != TupleModifyResult.BEING_MODIFIED
          && result != TupleModifyResult.UPDATED
          && result != TupleModifyResult.DELETED) {
        return result;
      }
      Xmax seen = version.xmax();
      // Read before any wait, after which the link may be to another writer's version.
      RowVersion successor = heap.successorOf(version);
      boolean compatible = isCompatible(seen, tupleLock);
      if (!compatible) {
        if (result != TupleModifyResult.BEING_MODIFIED) {
          return result;
        }
        if ((!skipsQueue && !tupleLock.acquire(mayWait))
            || !tupleLock.awaitHolders(seen, mayWait)) {
          return TupleModifyResult.BEING_MODIFIED;
        }
      }
      if (followUpdates && successor != null) {
        TupleModifyResult chain = lockUpdatedVersions(successor);
        if (chain != TupleModifyResult.OK) {
          return chain;
        }
      }
      if (seen.equals(version.xmax())) {
        HintBits.afterDirtyCheck(version, transaction.topXid());
        return compatible || !seen.isUpdated()
            ? TupleModifyResult.OK
            : TupleModifyResult.updatedOrDeleted(version);
      }
    }
  }

  /**
   * Whether the mode can share the version with its present holders. Such a lock is granted at
   * once, even ahead of others who wait.
   */
  private boolean isCompatible(Xmax xmax, TupleLock tupleLock) {
    boolean onlyMine = !xmax.isMulti() && tupleLock.isAlreadyHolder(xmax);
    return onlyMine
        || switch (mode) {
          case KEY_SHARE -> !xmax.hasModeAtLeast(RowLockMode.UPDATE);
          case SHARE -> !xmax.hasModeAtLeast(RowLockMode.NO_KEY_UPDATE);
          case NO_KEY_UPDATE -> !tupleLock.conflictsWith(xmax);
          case UPDATE -> false;
        };
  }

  /**
   * Locks a chain of newer versions. As {@code heap_lock_updated_tuple} does, it waits even under
   * NOWAIT and SKIP LOCKED.
   */
  private TupleModifyResult lockUpdatedVersions(RowVersion start) {
    transaction.xid();
    RowVersion version = start;
    while (version != null && !version.xmin().isAborted()) {
      Xmax.Holder conflicting = firstConflictingHolder(version.xmax());
      if (conflicting == null) {
        addToXmax(version);
      } else if (conflicting.xid().isCommitted()) {
        return TupleModifyResult.updatedOrDeleted(version);
      } else if (!transaction.owns(conflicting.xid())) {
        RowWait.toLock(heap, version).await(transaction, conflicting.xid(), true);
        continue;
      }
      version = version.xmax().isUpdated() ? heap.successorOf(version) : null;
    }
    return TupleModifyResult.OK;
  }

  /**
   * The first holder that is this transaction itself, or whose lock or change conflicts with our
   * mode.
   */
  private Xmax.@Nullable Holder firstConflictingHolder(Xmax xmax) {
    for (Xmax.Holder holder : xmax.holders()) {
      boolean stands =
          holder.xid().isRunning() || (holder.isUpdate() && holder.xid().isCommitted());
      if (transaction.owns(holder.xid()) || (stands && holder.mode().conflictsWith(mode))) {
        return holder;
      }
    }
    return null;
  }

  private void addToXmax(RowVersion version) {
    Xmax.Holder holder = new Xmax.Holder(transaction.xid(), mode, false);
    version.lock(version.xmax().with(holder, transaction.system().log()));
  }
}
