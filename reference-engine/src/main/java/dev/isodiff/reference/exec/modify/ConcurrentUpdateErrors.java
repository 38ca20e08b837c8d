package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.transaction.Transaction;

/** The errors of a statement that finds that its row has been changed since its snapshot. */
final class ConcurrentUpdateErrors {
  private ConcurrentUpdateErrors() {}

  /**
   * Repeatable read and serializable fail with 40001 if a concurrent transaction has updated or
   * deleted the row: the first updater wins.
   */
  static void failAboveReadCommitted(TupleModifyResult result, Transaction transaction) {
    if (transaction.usesTransactionSnapshot()
        && (result == TupleModifyResult.UPDATED || result == TupleModifyResult.DELETED)) {
      throw serializationFailure(result == TupleModifyResult.UPDATED ? "update" : "delete");
    }
  }

  static SqlError serializationFailure(String change) {
    return SqlState.SERIALIZATION_FAILURE.error(
        "could not serialize access due to concurrent " + change);
  }

  /**
   * A statement may meet a row that it has itself changed, through a join, and then skips it. If a
   * function that it called made the change, that is an error.
   */
  static void failIfChangedByLaterCommand(RowVersion version, int command, String verb) {
    if ((version.xmax().isUpdated() ? version.cmax() : version.cmin()) > command) {
      throw SqlState.TRIGGERED_DATA_CHANGE_VIOLATION.error(
          "tuple to be %s was already modified by an operation triggered by the current command"
              .formatted(verb));
    }
  }
}
