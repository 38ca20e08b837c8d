package dev.isodiff.run;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one session's transactions, and abandons one at an error, as an application would.
 *
 * <p>Where a transaction starts, and whether an error has ended it, is learnt from the state that
 * the server reports. Where it would have ended can only be read from the steps that are skipped.
 */
final class ErrorHandler {
  /** The steps of the transaction in progress, or else those that prepare the next. */
  private final List<StepState> transaction = new ArrayList<>();

  private TransactionState state = TransactionState.IDLE;

  /** The transaction whose remaining steps are being skipped. */
  private @Nullable FailedTransaction givenUp;

  /** Skips the step if it belongs to a transaction that was given up, and says whether it did. */
  boolean skips(StepState step) {
    FailedTransaction attempt = givenUp;
    if (attempt == null) {
      return false;
    }
    if (step.control.commitsFirst()) {
      attempt.endsWithoutCommit();
      givenUp = null;
      return false;
    }
    attempt.stepStates.add(step);
    step.skip("its transaction was given up after the error at step " + attempt.failed.number);
    if (step.control == TransactionControl.END) {
      givenUp = null;
    }
    return true;
  }

  /** Keeps for the retry a {@code \set}, or a step that lacked a variable and may then have it. */
  void notSent(StepState step) {
    if (state != TransactionState.IDLE) {
      transaction.add(step);
    }
  }

  /** A transaction that the script never ends is over when a retry starts. */
  void stopSkipping() {
    givenUp = null;
  }

  /** Takes in a step that has ended, and returns the transaction if its error gives that up. */
  Optional<FailedTransaction> ended(StepState step, boolean autocommit) {
    Outcome.Finished end = (Outcome.Finished) requireNonNull(step.outcome);
    boolean failed = end.result() instanceof Result.Failure;
    boolean wasOpen = state != TransactionState.IDLE;
    state = end.transaction();
    boolean isOpen = state != TransactionState.IDLE;
    // The state does not show a commit that is followed at once by a new transaction.
    if (wasOpen && step.control.commitsFirst() && (!isOpen || (!failed && step.control.begins()))) {
      transaction.clear();
    }
    if (!failed && !isOpen && step.control == TransactionControl.SETTING) {
      return Optional.empty();
    }
    transaction.add(step);
    if (failed && !(isOpen && step.guarded)) {
      boolean alone = !isOpen && (step.control.commitsFirst() || (!wasOpen && autocommit));
      FailedTransaction attempt = new FailedTransaction(transaction, autocommit, alone);
      step.recovery = isOpen ? ErrorRecovery.ROLLBACK_SENT : ErrorRecovery.ALREADY_ENDED;
      givenUp = alone || step.control == TransactionControl.END ? null : attempt;
      transaction.clear();
      return Optional.of(attempt);
    }
    if (!isOpen && step.control != TransactionControl.SETS_NEXT_TRANSACTION) {
      transaction.clear();
    }
    return Optional.empty();
  }

  /** Notes that the runner's ROLLBACK has ended. */
  void rolledBack() {
    state = TransactionState.IDLE;
  }
}
