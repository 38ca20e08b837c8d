package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DdlStatement;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE and DELETE, as {@code ExecUpdate} and {@code ExecDelete} in {@code nodeModifyTable.c}. It
 * yields one row for each that it changes.
 *
 * @param joinedSlots the slots that EvalPlanQual holds to their current rows
 * @param newRow null for DELETE
 */
public record ModifyTable(
    PlanNode input,
    BitSet joinedSlots,
    RowSource.TableSource target,
    @Nullable UpdateProjection newRow,
    BoundQuery.TargetList returning)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    TargetTables tables =
        new TargetTables(
            execution,
            execution.table(target.table()),
            newRow == null ? Set.of() : newRow.assigned());
    DdlStatement.TriggerEvent event =
        newRow == null ? DdlStatement.TriggerEvent.DELETE : DdlStatement.TriggerEvent.UPDATE;
    tables.root().beforeStatement(event);
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        if (modifyRow(
            execution, tables.holderOf(requireNonNull(execution.versions[target.slot()])))) {
          return true;
        }
      }
      tables.root().afterStatement(event);
      return false;
    };
  }

  /**
   * Changes the row that the scan has found, and tells whether it did. This is where an UPDATE that
   * was blocked is re-checked: if the transaction that it waited for has updated the row, read
   * committed tests the latest version and tries again with that.
   */
  private boolean modifyRow(ExecutorState execution, TableWriter writer) {
    for (ExecutorState row = execution; row != null; ) {
      RowVersion old = requireNonNull(row.versions[target.slot()]);
      // This waits while another transaction holds the version.
      TableWriter.Attempt attempt =
          newRow == null ? writer.delete(old) : writer.update(old, newRow.compute(row));
      if (attempt == null) {
        return false;
      }
      if (attempt.result() == TupleModifyResult.OK) {
        if (!returning.values().isEmpty()) {
          ExecutorState changed = row.copyFrame();
          changed.load(target.slot(), writer.table(), attempt.version());
          execution.rows[returning.slot()] = Expr.evaluateAll(returning.values(), changed);
        }
        return true;
      }
      row = recheck(execution, writer, old, attempt);
    }
    return false;
  }

  /**
   * Deals with a version that could not be changed. Above read committed, a concurrent change to it
   * is a serialization failure. At read committed this locks the row's latest version, and has
   * EvalPlanQual test it.
   *
   * @return a frame with the version to try next, or null if the row is to be skipped
   */
  private @Nullable ExecutorState recheck(
      ExecutorState execution, TableWriter writer, RowVersion old, TableWriter.Attempt attempt) {
    RowLocker.LockResult latest =
        writer.follow(target.slot(), old, attempt.result(), attempt.mode());
    if (latest.result() == TupleModifyResult.SELF_MODIFIED) {
      ConcurrentUpdateErrors.failIfChangedByLaterCommand(
          latest.version(),
          execution.snapshot().commandId(),
          newRow == null ? "deleted" : "updated");
    }
    if (latest.result() != TupleModifyResult.OK) {
      // The row was deleted, or this statement has changed it already.
      return null;
    }
    ExecutorState frame = execution.copyFrame();
    frame.load(target.slot(), writer.table(), latest.version());
    return frame.evalPlanQual(input, joinedSlots);
  }
}
