package dev.isodiff.reference.exec.change;

import dev.isodiff.reference.access.Claim;
import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.access.WaitPolicy;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.transaction.Transaction;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * FOR UPDATE and its kin. Locks each row as it passes, and computes it again if the lock led to a
 * newer version.
 *
 * @param joinedSlots the slots that a re-check holds to their rows
 */
public record LockRows(
    Operator input, List<Block.RowMark> marks, BitSet joinedSlots, int outputSlot)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    Cursor rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        if (lockRow(execution)) {
          return true;
        }
      }
      return false;
    };
  }

  private boolean lockRow(Execution execution) {
    Execution newest = null;
    for (Block.RowMark mark : marks) {
      int slot = mark.table().slot();
      RowVersion version = execution.versions[slot];
      if (version == null) {
        continue;
      }
      Table table = execution.table(mark.table().table());
      RowVersion locked = lock(version, mark, table, execution);
      if (locked == null) {
        return false;
      }
      if (locked != version) {
        newest = newest == null ? execution.fork() : newest;
        newest.load(slot, table, locked);
      }
    }
    if (newest != null) {
      Execution qualified = newest.recheck(input, joinedSlots);
      if (qualified == null) {
        return false;
      }
      execution.rows[outputSlot] = qualified.rows[outputSlot];
    }
    return true;
  }

  /** The version that is now locked, or null if the row is to be passed over. */
  private static @Nullable RowVersion lock(
      RowVersion version, Block.RowMark mark, Table table, Execution execution) {
    Transaction transaction = execution.transaction();
    int command = execution.snapshot().commandId();
    boolean mayWait = mark.policy() == WaitPolicy.WAIT;
    RowLocker locker =
        new RowLocker(transaction, table.heap(), command, mark.mode(), mayWait, true);
    RowLocker.Locked locked =
        transaction.keepsSnapshot()
            ? new RowLocker.Locked(locker.lock(version), version)
            : locker.lockNewest(version);
    if (execution.observer() != null) {
      execution
          .observer()
          .claimed(
              execution, mark.table().slot(), table, version, locked.claim(), locked.version());
    }
    if (locked.claim() == Claim.HELD && mark.policy() == WaitPolicy.NOWAIT) {
      throw SqlState.LOCK_NOT_AVAILABLE.error(
          "could not obtain lock on row in relation \"" + table.name() + "\"");
    }
    if (transaction.keepsSnapshot()
        && (locked.claim() == Claim.UPDATED || locked.claim() == Claim.DELETED)) {
      throw Collisions.concurrent("update");
    }
    return locked.claim() == Claim.GRANTED ? locked.version() : null;
  }
}
