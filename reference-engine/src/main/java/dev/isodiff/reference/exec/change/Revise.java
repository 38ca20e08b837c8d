package dev.isodiff.reference.exec.change;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.access.Claim;
import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.Producer;
import dev.isodiff.reference.query.Source;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE, or without a new row DELETE. It yields once for each row that it changes. If another
 * transaction changed the row first, read committed locks the newest version and tests that.
 *
 * @param joinedSlots the slots that a re-check holds to their rows
 */
public record Revise(
    Operator input,
    BitSet joinedSlots,
    Source.TableSource target,
    @Nullable NewRow newRow,
    Producer.Output returning)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    TableWriter writer = new TableWriter(execution, execution.table(target.table()));
    Cursor rows = input.open(execution);
    return () -> {
      while (rows.next()) {
        if (revise(execution, writer)) {
          return true;
        }
      }
      return false;
    };
  }

  private boolean revise(Execution execution, TableWriter writer) {
    for (Execution row = execution; row != null; ) {
      RowVersion old = requireNonNull(row.versions[target.slot()]);
      TableWriter.Attempt attempt =
          newRow == null ? writer.delete(old) : writer.update(old, newRow.compute(row));
      if (attempt.claim() == Claim.GRANTED) {
        if (!returning.values().isEmpty()) {
          Execution changed = row.fork();
          changed.load(target.slot(), writer.table(), attempt.version());
          execution.rows[returning.slot()] = Expr.evaluateAll(returning.values(), changed);
        }
        return true;
      }
      report(execution, writer, old, attempt.claim(), old);
      Collisions.failIfSnapshotIsKept(attempt.claim(), execution.transaction());
      RowLocker.Locked newest =
          attempt.claim() == Claim.UPDATED
              ? writer.locker(attempt.mode()).lockNewest(old)
              : new RowLocker.Locked(attempt.claim(), old);
      if (attempt.claim() == Claim.UPDATED) {
        report(execution, writer, old, newest.claim(), newest.version());
      }
      if (newest.claim() == Claim.SELF_MODIFIED) {
        Collisions.failIfChangedByLaterCommand(
            newest.version(),
            execution.snapshot().commandId(),
            newRow == null ? "deleted" : "updated");
      }
      if (newest.claim() != Claim.GRANTED) {
        return false;
      }
      Execution trial = execution.fork();
      trial.load(target.slot(), writer.table(), newest.version());
      row = trial.recheck(input, joinedSlots);
    }
    return false;
  }

  private void report(
      Execution execution, TableWriter writer, RowVersion seen, Claim claim, RowVersion newest) {
    if (execution.observer() != null) {
      execution.observer().claimed(execution, target.slot(), writer.table(), seen, claim, newest);
    }
  }
}
