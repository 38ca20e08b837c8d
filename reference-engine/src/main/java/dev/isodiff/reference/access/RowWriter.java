package dev.isodiff.reference.access;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.ssi.Conflicts;
import dev.isodiff.reference.ssi.ReadTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.transaction.Budget;
import dev.isodiff.reference.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Inserts, updates and deletes row versions of one heap for one command. Indexes are not its job.
 */
public final class RowWriter {
  private static final int VERSION_OVERHEAD = 64;

  private final Transaction transaction;
  private final Heap heap;
  private final int command;

  /** An UPDATE holds on to the last version that it replaced. */
  private @Nullable Page pinned;

  public RowWriter(Transaction transaction, Heap heap, int command) {
    this.transaction = transaction;
    this.heap = heap;
    this.command = command;
  }

  /** Fills a heap that nobody can have read yet. SSI still learns that the transaction writes. */
  public void load(@Nullable Object[] values, int size) {
    announceWrite(transaction, ReadTarget.relation(0));
    heap.append(newVersion(values, size), true);
  }

  public RowVersion insert(@Nullable Object[] values, int size) {
    RowVersion version = newVersion(values, size);
    announceWrite(transaction, ReadTarget.relation(heap.oid()));
    heap.insert(version, transaction.locker().pid());
    return version;
  }

  /**
   * Waits for the version's holders and, if the row is then still there, marks it deleted or
   * replaces it.
   *
   * @param crosscheck a second snapshot that has to see the version, for foreign-key actions
   * @param change what to do once the version is ours
   */
  public Claim claim(
      RowVersion version, RowLockMode mode, @Nullable Snapshot crosscheck, Runnable change) {
    transaction.xid();
    RowQueue queue = new RowQueue(transaction, heap, version, mode);
    Claim claim = Claim.assess(version, transaction, command);
    while (claim == Claim.HELD) {
      Xmax seen = version.xmax();
      if (!queue.conflictsWith(seen)) {
        claim = Claim.GRANTED;
      } else {
        if (!queue.isAmong(seen)) {
          queue.enter(true);
        }
        queue.awaitHolders(seen, true);
        claim = Claim.assess(version, transaction, command);
        if (seen.equals(version.xmax()) && seen.isWritten()) {
          claim = Claim.superseded(version);
        }
      }
    }
    if (claim == Claim.GRANTED
        && crosscheck != null
        && !Visibility.of(version, crosscheck, transaction.topXid()).isVisible()) {
      claim = Claim.UPDATED;
    }
    if (claim == Claim.GRANTED) {
      announceWrite(transaction, ReadTarget.row(heap.oid(), version.tid()));
      change.run();
    }
    queue.leave();
    return claim;
  }

  /** Only for a version that has been claimed. */
  public void delete(RowVersion version, RowLockMode mode) {
    Xid xid = transaction.xid();
    Integer comboId =
        transaction.owns(version.xmin()) ? transaction.comboId(version.cmin(), command) : null;
    Xmax holders =
        version.xmax().with(new Xmax.Holder(xid, mode, true), transaction.system().log());
    version.delete(holders, command, comboId);
    version.setCommandIdDiffers(transaction.hasChangedCatalog());
    heap.page(Tid.page(version.tid())).noteDeletion(xid);
  }

  /** Only for a version that has been claimed. The new one is heap-only if it can be. */
  public RowVersion replace(
      RowVersion old,
      RowLockMode mode,
      @Nullable Object[] values,
      int size,
      boolean indexedColumnChanged) {
    RowVersion version = newVersion(values, size);
    Xmax inherited = old.xmax().inherited(transaction.owns(old.xmin()));
    pinPageOf(old);
    delete(old, mode);
    boolean samePage = heap.insertBeside(old, version, transaction.locker().pid());
    version.lock(inherited);
    old.linkTo(version, samePage && !indexedColumnChanged);
    return version;
  }

  private void pinPageOf(RowVersion version) {
    if (pinned != null) {
      transaction.pins().remove(pinned);
    }
    pinned = heap.page(Tid.page(version.tid()));
    transaction.pins().add(pinned);
  }

  private RowVersion newVersion(@Nullable Object[] values, int size) {
    transaction.system().budget().store(heap, VERSION_OVERHEAD + Budget.sizeOf(values));
    RowVersion version = new RowVersion(values, size, transaction.xid(), command);
    version.setCommandIdDiffers(transaction.hasChangedCatalog());
    return version;
  }

  static void announceWrite(Transaction transaction, ReadTarget target) {
    SerializableTransaction writer = transaction.snapshots().serializable();
    if (writer != null) {
      Conflicts conflicts = transaction.system().serializable().conflicts();
      conflicts.write(writer, target, !transaction.inSubtransaction());
    }
  }
}
