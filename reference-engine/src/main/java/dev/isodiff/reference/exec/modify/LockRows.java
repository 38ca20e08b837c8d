package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.access.LockWaitPolicy;
import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * SELECT ... FOR UPDATE and the weaker locking clauses ({@code nodeLockRows.c}). It locks each row
 * as it passes. If that led to a newer version, EvalPlanQual tests and computes the row again.
 *
 * @param joinedSlots the slots that EvalPlanQual holds to their current rows
 */
public record LockRows(
    PlanNode input, List<QueryBlock.RowMark> marks, BitSet joinedSlots, int outputSlot)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        if (lockRow(execution)) {
          return true;
        }
      }
      return false;
    };
  }

  private boolean lockRow(ExecutorState execution) {
    ExecutorState newest = null;
    Map<Integer, List<RowVersion>> forCursor = execution.lockedRows();
    if (forCursor != null) {
      forCursor.clear();
    }

    for (QueryBlock.RowMark mark : marks) {
      int slot = mark.table().slot();
      RowVersion version = execution.versions[slot];
      if (version == null) {
        continue;
      }
      Table table = execution.holderOf(mark.table().table(), version);
      RowVersion locked = lock(version, mark, table, execution);
      if (locked == null) {
        return false;
      }
      if (forCursor != null) {
        forCursor.computeIfAbsent(table.oid(), oid -> new ArrayList<>()).add(locked);
      }
      if (locked != version) {
        newest = newest == null ? execution.copyFrame() : newest;
        newest.load(slot, table, locked);
      }
    }
    if (newest != null) {
      ExecutorState qualified = newest.evalPlanQual(input, joinedSlots);
      if (qualified == null) {
        return false;
      }
      execution.rows[outputSlot] = qualified.rows[outputSlot];
    }
    return true;
  }

  /** The version that is now locked, or null if the row is to be passed over. */
  private static @Nullable RowVersion lock(
      RowVersion version, QueryBlock.RowMark mark, Table table, ExecutorState execution) {
    Transaction transaction = execution.transaction();
    int command = execution.snapshot().commandId();
    boolean mayWait = mark.policy() == LockWaitPolicy.WAIT;
    RowLocker locker =
        new RowLocker(transaction, table.heap(), command, mark.mode(), mayWait, true);
    RowLocker.LockResult locked =
        transaction.usesTransactionSnapshot()
            ? new RowLocker.LockResult(locker.lock(version), version)
            : locker.lockLatestVersion(version);
    if (execution.observer() != null) {
      execution
          .observer()
          .modifyAttempted(
              execution, mark.table().slot(), table, version, locked.result(), locked.version());
    }
    if (locked.result() == TupleModifyResult.BEING_MODIFIED
        && mark.policy() == LockWaitPolicy.NOWAIT) {
      throw SqlState.LOCK_NOT_AVAILABLE.error(
          "could not obtain lock on row in relation \"" + table.name() + "\"");
    }
    if (transaction.usesTransactionSnapshot()
        && (locked.result() == TupleModifyResult.UPDATED
            || locked.result() == TupleModifyResult.DELETED)) {
      throw ConcurrentUpdateErrors.serializationFailure("update");
    }
    return locked.result() == TupleModifyResult.OK ? locked.version() : null;
  }
}
