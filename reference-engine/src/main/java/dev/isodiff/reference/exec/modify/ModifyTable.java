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
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE, or without a new row DELETE. It yields once for each row that it changes. If another
 * transaction changed the row first, read committed locks the newest version and tests that.
 *
 * @param joinedSlots the slots that a re-check holds to their rows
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
    TableWriter writer = new TableWriter(execution, execution.table(target.table()));
    RowIterator rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        if (modifyRow(execution, writer)) {
          return true;
        }
      }
      return false;
    };
  }

  private boolean modifyRow(ExecutorState execution, TableWriter writer) {
    for (ExecutorState row = execution; row != null; ) {
      RowVersion old = requireNonNull(row.versions[target.slot()]);
      TableWriter.Attempt attempt =
          newRow == null ? writer.delete(old) : writer.update(old, newRow.compute(row));
      if (attempt.result() == TupleModifyResult.OK) {
        if (!returning.values().isEmpty()) {
          ExecutorState changed = row.copyFrame();
          changed.load(target.slot(), writer.table(), attempt.version());
          execution.rows[returning.slot()] = Expr.evaluateAll(returning.values(), changed);
        }
        return true;
      }
      report(execution, writer, old, attempt.result(), old);
      ConcurrentUpdateErrors.failAboveReadCommitted(attempt.result(), execution.transaction());
      RowLocker.LockResult newest =
          attempt.result() == TupleModifyResult.UPDATED
              ? writer.locker(attempt.mode()).lockLatestVersion(old)
              : new RowLocker.LockResult(attempt.result(), old);
      if (attempt.result() == TupleModifyResult.UPDATED) {
        report(execution, writer, old, newest.result(), newest.version());
      }
      if (newest.result() == TupleModifyResult.SELF_MODIFIED) {
        ConcurrentUpdateErrors.failIfChangedByLaterCommand(
            newest.version(),
            execution.snapshot().commandId(),
            newRow == null ? "deleted" : "updated");
      }
      if (newest.result() != TupleModifyResult.OK) {
        return false;
      }
      ExecutorState recheck = execution.copyFrame();
      recheck.load(target.slot(), writer.table(), newest.version());
      row = recheck.evalPlanQual(input, joinedSlots);
    }
    return false;
  }

  private void report(
      ExecutorState execution,
      TableWriter writer,
      RowVersion seen,
      TupleModifyResult result,
      RowVersion newest) {
    if (execution.observer() != null) {
      execution
          .observer()
          .modifyAttempted(execution, target.slot(), writer.table(), seen, result, newest);
    }
  }
}
