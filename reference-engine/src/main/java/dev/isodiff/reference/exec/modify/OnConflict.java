package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.transaction.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * INSERT ... ON CONFLICT, by PostgreSQL's speculative insertion ({@code ExecInsert}, {@code
 * ExecOnConflictUpdate}). It looks for the key with no snapshot, so it can meet a row that the
 * statement cannot see. Read committed accepts that, and the higher levels fail.
 *
 * @param arbiters the unique indexes whose conflicts it handles, as positions among the table's
 *     indexes
 * @param update null for DO NOTHING
 */
public record OnConflict(
    List<Integer> arbiters,
    int targetSlot,
    int excludedSlot,
    @Nullable UpdateProjection update,
    List<Expr> where) {

  /** The version stored, or null if there is none. */
  @Nullable RowVersion insert(
      @Nullable Object[] row, TableWriter writer, List<Integer> indexes, ExecutorState execution) {
    while (true) {
      RowVersion existing = findConflict(row, writer, indexes, execution);
      if (execution.observer() != null && existing != null) {
        execution.observer().conflicted(execution, writer.table(), existing, update != null);
      }
      if (existing == null) {
        RowVersion inserted = writer.insertSpeculatively(row, indexes);
        if (inserted != null) {
          return inserted;
        }
      } else if (update == null) {
        requireVisible(existing, execution);
        return null;
      } else if (lock(existing, writer, execution)) {
        requireVisible(existing, execution);
        execution.load(targetSlot, writer.table(), existing);
        execution.rows[excludedSlot] = row;
        if (!Expr.allTrue(where, execution)) {
          return null;
        }
        @Nullable Object[] updated = update.compute(execution);
        if (!writer.belongsHere(updated)) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error("invalid ON UPDATE specification");
        }
        TableWriter.Attempt attempt = writer.update(existing, updated);
        if (attempt != null && attempt.result() == TupleModifyResult.SELF_MODIFIED) {
          ConcurrentUpdateErrors.failIfChangedByLaterCommand(
              existing, execution.snapshot().commandId(), "updated");
        }
        return attempt != null && attempt.result() == TupleModifyResult.OK
            ? attempt.version()
            : null;
      }
    }
  }

  private static @Nullable RowVersion findConflict(
      @Nullable Object[] row, TableWriter writer, List<Integer> indexes, ExecutorState execution) {
    Frame frame = Frame.of(row, execution.context());
    for (int number : indexes) {
      CatalogObject.StoredIndex index = writer.table().indexes().get(number);
      if (index.definition().isDeferrable()) {
        throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
            "ON CONFLICT does not support deferrable unique constraints/exclusion constraints as"
                + " arbiters");
      }
      IndexEntry entry = index.definition().entryFor(frame, 0);
      if (entry != null) {
        RowVersion existing = writer.findConflict(index, entry, null, true);
        if (existing != null) {
          // The outcome now depends on that row, so SSI has to count it as read.
          new HeapReader(
                  execution.transaction(),
                  writer.table().heap(),
                  execution.snapshot(),
                  /* findsOneRow= */ true)
              .read(existing);
          return existing;
        }
      }
    }
    return null;
  }

  /** False if the row changed during the wait, so that the search has to start again. */
  private static boolean lock(RowVersion existing, TableWriter writer, ExecutorState execution) {
    TupleModifyResult result = writer.locker(writer.updateLockMode()).lock(existing);
    if (result == TupleModifyResult.INVISIBLE) {
      throw SqlState.CARDINALITY_VIOLATION.error(
          "ON CONFLICT DO UPDATE command cannot affect row a second time");
    }
    ConcurrentUpdateErrors.failAboveReadCommitted(result, execution.transaction());
    return result == TupleModifyResult.OK;
  }

  private static void requireVisible(RowVersion existing, ExecutorState execution) {
    Transaction transaction = execution.transaction();
    if (transaction.usesTransactionSnapshot()
        && !transaction.owns(existing.xmin())
        && !Visibility.of(existing, execution.snapshot(), transaction.topXid()).isVisible()) {
      throw ConcurrentUpdateErrors.serializationFailure("update");
    }
  }
}
