package dev.isodiff.reference.transaction;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.BufferPins;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A transaction with its open subtransactions, as in {@code xact.c}. Each gets its id only when it
 * first needs one, which is usually at its first write or row lock.
 */
public final class Transaction {
  private record CommandPair(int cmin, int cmax) {}

  private static final int LONGEST_IDENTIFIER = 199;
  private final TransactionSystem system;
  private final Locker locker;
  private final int number;
  private final long startTime;
  private final SnapshotManager snapshots;
  private final BufferPins pins = new BufferPins();

  /** The id at each depth, outermost first; null until assigned. */
  private final List<@Nullable Xid> xids = new ArrayList<>(2);

  private @Nullable Map<CommandPair, Integer> comboIds;
  private TransactionCharacteristics characteristics;
  private final List<Integer> openIndexes = new ArrayList<>(0);
  private Locker lockHolder;
  private boolean plainIndexBuild;
  private long ageOrigin;
  private boolean changedCatalog;
  private int commandId;
  private boolean commandIdUsed;

  /** Begins the transaction that has that number in its session. */
  public Transaction(
      TransactionSystem system, Locker locker, int number, TransactionCharacteristics chosen) {
    this.system = system;
    this.locker = locker;
    this.lockHolder = locker;

    this.number = number;
    this.characteristics = chosen;
    this.startTime = locker.task().scheduler().now();
    this.snapshots = new SnapshotManager(this, system);
    xids.add(null);
    system.open.add(this);
  }

  public TransactionSystem system() {
    return system;
  }

  public Locker locker() {
    return locker;
  }

  /** Who holds its locks: its session, until it is prepared. */
  public Locker lockHolder() {
    return lockHolder;
  }

  public boolean isPrepared() {
    return !lockHolder.equals(locker);
  }

  /**
   * Notes that it reads only the table that it indexes, so that other builds need not wait for its
   * snapshot ({@code PROC_IN_SAFE_IC}).
   */
  public void markAsPlainIndexBuild() {
    plainIndexBuild = true;
  }

  public boolean isPlainIndexBuild() {
    return plainIndexBuild;
  }

  /**
   * Shows whoever follows the lock requests that the statement depends on more than the rows that
   * it locks tables for.
   */
  public void noteSharedState() {
    LockTag tag = new LockTag.DatabaseObject(0);
    lock(tag, LockMode.ACCESS_SHARE, true);
    unlock(tag, LockMode.ACCESS_SHARE);
  }

  public SnapshotManager snapshots() {
    return snapshots;
  }

  public BufferPins pins() {
    return pins;
  }

  /**
   * The oids of the indexes that its statement writes to. Their locks can block nobody, so they are
   * not taken, but {@code pg_locks} lists them.
   */
  public List<Integer> openIndexes() {
    return openIndexes;
  }

  /**
   * Notes DDL. PostgreSQL spends command ids on its catalog, so from here on our command ids have
   * the same order as its ids, but not the same values.
   */
  public void noteCatalogChange() {
    changedCatalog = true;
  }

  public boolean hasChangedCatalog() {
    return changedCatalog;
  }

  public int number() {
    return number;
  }

  public long startTime() {
    return startTime;
  }

  public TransactionCharacteristics characteristics() {
    return characteristics;
  }

  public void setCharacteristics(TransactionCharacteristics chosen) {
    characteristics = chosen;
  }

  public boolean usesTransactionSnapshot() {
    return characteristics.isolation().usesTransactionSnapshot();
  }

  public void requireWritable(String command) {
    if (characteristics.readOnly()) {
      throw SqlState.READ_ONLY_SQL_TRANSACTION.error(
          "cannot execute " + command + " in a read-only transaction");
    }
  }

  /** 1, plus 1 for each open subtransaction. */
  public int depth() {
    return xids.size();
  }

  public boolean inSubtransaction() {
    return depth() > 1;
  }

  public @Nullable Xid topXid() {
    return xids.get(0);
  }

  public boolean owns(Xid xid) {
    return xid.belongsTo(topXid());
  }

  /** The id with which the innermost subtransaction writes. */
  public Xid xid() {
    return xidAt(depth());
  }

  /** Assigns the id at that depth if need be, after those of its parents. */
  public Xid xidAt(int depth) {
    Xid xid = xids.get(depth - 1);
    if (xid == null) {
      xid = system.log().assign(depth == 1 ? null : xidAt(depth - 1));
      xids.set(depth - 1, xid);
      locker.acquire(new LockTag.TransactionId(xid.value()), LockMode.EXCLUSIVE, depth);
      if (system.observer() != null) {
        system.observer().assigned(this, xid);
      }
      if (depth == 1) {
        snapshots.registerXid();
      }
    }
    return xid;
  }

  /** The id from which {@code age} counts: its own or else the next, as at the first call. */
  public long ageOrigin() {
    if (ageOrigin == 0) {
      Xid own = topXid();
      ageOrigin = own == null ? system.log().nextId() : own.full();
    }
    return ageOrigin;
  }

  public int commandId() {
    return commandId;
  }

  /** The id for a command that writes or locks rows. */
  public int useCommandId() {
    commandIdUsed = true;
    return commandId;
  }

  /**
   * Makes the changes so far visible to the transaction's later snapshots. Models {@code
   * CommandCounterIncrement}.
   */
  public void incrementCommandCounter() {
    if (commandIdUsed) {
      commandId++;
      commandIdUsed = false;
    }
  }

  /**
   * The combo command id that stands for both cmin and cmax of a version that this transaction
   * inserted and now deletes ({@code combocid.c}).
   */
  public int comboId(int cmin, int cmax) {
    if (comboIds == null) {
      comboIds = new HashMap<>();
    }
    int fresh = comboIds.size();
    return comboIds.computeIfAbsent(new CommandPair(cmin, cmax), pair -> fresh);
  }

  public void endStatement() {
    incrementCommandCounter();
    pins.clear();
    openIndexes.clear();
    snapshots.endStatement();
  }

  /**
   * Takes a lock that lasts until the transaction ends, or until the innermost subtransaction is
   * rolled back.
   */
  public boolean lock(LockTag tag, LockMode mode, boolean mayWait) {
    if (tag instanceof LockTag.Relation relation) {
      system.relations().beforeLock(relation.oid(), mode);
    }
    if (mode == LockMode.ACCESS_EXCLUSIVE && tag instanceof LockTag.Relation) {
      // PostgreSQL logs this lock for its standbys, under a transaction id.
      xid();
    }
    return locker.acquire(tag, mode, depth(), mayWait);
  }

  public void unlock(LockTag tag, LockMode mode) {
    locker.release(tag, mode, false);
  }

  /**
   * Waits until that id has ended, by asking for the lock that its transaction holds on it. False
   * if it runs and {@code mayWait} is not set. Models {@code XactLockTableWait}.
   */
  public boolean waitFor(Xid other, boolean mayWait) {
    // A released subtransaction has given up its lock, so the wait moves on to its top level.
    for (Xid awaited = other; other.isRunning(); awaited = other.top()) {
      LockTag tag = new LockTag.TransactionId(awaited.value());
      if (!lock(tag, LockMode.SHARE, mayWait)) {
        return false;
      }
      unlock(tag, LockMode.SHARE);
    }
    return true;
  }

  /** Waits for a transaction that may have no id. Models {@code VirtualXactLock}. */
  public void waitForEnd(Transaction other) {
    if (system.open.contains(other) && !other.isPrepared()) {
      LockTag tag = other.virtualId();
      other.locker.acquire(tag, LockMode.EXCLUSIVE, 1);
      lock(tag, LockMode.SHARE, true);
      unlock(tag, LockMode.SHARE);
    }
    if (other.isPrepared()) {
      waitFor(requireNonNull(other.topXid()), true);
    }
  }

  private LockTag virtualId() {
    return new LockTag.VirtualTransaction(locker.pid(), number);
  }

  /**
   * The first phase of a two-phase commit. It leaves its session, with its locks, and can no longer
   * fail.
   */
  public void prepare(String identifier) {
    noteSharedState();
    xid();
    snapshots.prepare();
    if (identifier.length() * 3 > LONGEST_IDENTIFIER
        && Strings.utf8(identifier).length > LONGEST_IDENTIFIER) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "transaction identifier \"" + identifier + "\" is too long");
    }
    if (system.prepared.containsKey(identifier)) {
      throw SqlState.DUPLICATE_OBJECT.error(
          "transaction identifier \"" + identifier + "\" is already in use");
    }
    if (locker.holdsForSessionAndTransaction()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot PREPARE while holding both session-level and transaction-level locks on the same object");
    }
    system.prepared.put(identifier, this);
    unlock(virtualId(), LockMode.EXCLUSIVE);
    lockHolder = locker.detachTransaction();
    pins.clear();
  }

  public void beginSubtransaction() {
    xids.add(null);
  }

  public void releaseSubtransaction() {
    locker.reassignToParent(depth());
    Xid xid = xids.remove(depth() - 1);
    if (xid != null) {
      system.log().subCommit(xid);
      unlock(new LockTag.TransactionId(xid.value()), LockMode.EXCLUSIVE);
    }
  }

  /** Aborts a savepoint's subtransaction, and with it the statement that was running. */
  public void abortSubtransaction() {
    pins.clear();
    openIndexes.clear();
    abortWithinStatement();
    snapshots.endStatement();
  }

  /**
   * Aborts the subtransaction of an exception block. The statement around it keeps its snapshot.
   */
  public void abortWithinStatement() {
    int depth = depth();
    Xid xid = xids.remove(depth - 1);
    if (xid != null) {
      system.log().end(xid, false);
    }
    locker.releaseAll(depth, Integer.MAX_VALUE);
  }

  /** Fails, and stays open, if SSI has doomed it. */
  public void commit() {
    snapshots.commit();
    end(true);
  }

  public void abort() {
    end(false);
  }

  private void end(boolean commit) {
    Xid top = topXid();
    if (top != null) {
      system.log().end(top, commit);
    }
    if (system.observer() != null) {
      system.observer().ended(this, commit);
    }
    system.open.remove(this);
    pins.clear();
    lockHolder.releaseAll(1, Integer.MAX_VALUE);
    snapshots.end();
  }
}
