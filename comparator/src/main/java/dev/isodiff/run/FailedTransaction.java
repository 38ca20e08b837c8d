package dev.isodiff.run;

import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A transaction that an error has cut short: what was sent of it, and what was skipped. */
final class FailedTransaction {
  final StepState failed;
  final List<StepState> stepStates;
  private final boolean hadAutocommit;
  private final boolean wasAlone;
  private boolean lacksCommit;

  /**
   * Takes the transaction's steps up to the failed one.
   *
   * @param wasAlone whether that was a transaction of one statement
   */
  FailedTransaction(List<StepState> stepStates, boolean hadAutocommit, boolean wasAlone) {
    this.stepStates = new ArrayList<>(stepStates);
    this.failed = stepStates.get(stepStates.size() - 1);
    this.hadAutocommit = hadAutocommit;
    this.wasAlone = wasAlone;
  }

  /**
   * Records that the transaction has no COMMIT, because a later statement would have committed it
   * implicitly, as DDL does on MySQL.
   */
  void endsWithoutCommit() {
    lacksCommit = true;
  }

  /**
   * The steps of its retry, with what the runner must add to make them one transaction again: the
   * session has gone on since, and may have changed its autocommit or begun something else.
   */
  List<StepState> again(int firstNumber, boolean inTransaction, boolean autocommit) {
    List<StepState> retry = new ArrayList<>();
    if (inTransaction) {
      retry.add(added(firstNumber, "ROLLBACK", TransactionControl.END));
    }
    boolean lacksBegin = autocommit && !hadAutocommit && !has(TransactionControl::commitsFirst);
    for (StepState step : stepStates) {
      if (lacksBegin && step.control != TransactionControl.SETS_NEXT_TRANSACTION) {
        retry.add(added(firstNumber + retry.size(), "BEGIN", TransactionControl.COMMIT_AND_BEGIN));
        lacksBegin = false;
      }
      retry.add(step.again(firstNumber + retry.size()));
    }
    if (lacksCommit || (wasAlone && !autocommit)) {
      retry.add(added(firstNumber + retry.size(), "COMMIT", TransactionControl.END));
    }
    if (has(TransactionControl.LOCK_TABLES::equals)) {
      retry.add(
          added(firstNumber + retry.size(), "UNLOCK TABLES", TransactionControl.IMPLICIT_COMMIT));
    }
    return retry;
  }

  private boolean has(Predicate<TransactionControl> wanted) {
    return stepStates.stream().map(step -> step.control).anyMatch(wanted);
  }

  private StepState added(int number, String sql, TransactionControl control) {
    return StepState.added(number, failed.session, sql, control);
  }
}
