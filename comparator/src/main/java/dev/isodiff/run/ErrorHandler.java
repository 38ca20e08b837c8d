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
 * Follows one session's transactions as an application would, and gives one up at an error.
 *
 * <p>Where a transaction starts, and whether an error has ended it, is learnt from the state that
 * the server reports. Where it would have ended can only be read from the steps that are skipped.
 */
final class ErrorHandler {
  /** The steps of the transaction in progress, or else those that prepare the next. */
  private final List<Turn> transaction = new ArrayList<>();

  private TransactionState state = TransactionState.IDLE;

  /** The transaction whose remaining steps are being skipped. */
  private @Nullable Attempt givenUp;

  /** Skips the step if it belongs to a transaction that was given up, and says whether it did. */
  boolean skips(Turn turn) {
    Attempt attempt = givenUp;
    if (attempt == null) {
      return false;
    }
    if (turn.control.commitsFirst()) {
      attempt.endsWithoutCommit();
      givenUp = null;
      return false;
    }
    attempt.turns.add(turn);
    turn.skip("its transaction was given up after the error at step " + attempt.failed.number);
    if (turn.control == TransactionControl.END) {
      givenUp = null;
    }
    return true;
  }

  /** Keeps a step that lacked a variable for the retry, which may have it. */
  void notSent(Turn turn) {
    if (state != TransactionState.IDLE) {
      transaction.add(turn);
    }
  }

  /** A transaction that the script never ends is over when a retry starts. */
  void stopSkipping() {
    givenUp = null;
  }

  /** Takes in a step that has ended, and returns the transaction if its error gives that up. */
  Optional<Attempt> ended(Turn turn, boolean autocommit) {
    Outcome.Finished end = (Outcome.Finished) requireNonNull(turn.outcome);
    boolean failed = end.result() instanceof Result.Failure;
    boolean wasOpen = state != TransactionState.IDLE;
    state = end.transaction();
    boolean isOpen = state != TransactionState.IDLE;
    // The state does not show a commit that is followed at once by a new transaction.
    if (wasOpen && turn.control.commitsFirst() && (!isOpen || (!failed && turn.control.begins()))) {
      transaction.clear();
    }
    if (!failed && !isOpen && turn.control == TransactionControl.SETTING) {
      return Optional.empty();
    }
    transaction.add(turn);
    if (failed && !(isOpen && turn.guarded)) {
      boolean alone = !isOpen && (turn.control.commitsFirst() || (!wasOpen && autocommit));
      Attempt attempt = new Attempt(transaction, autocommit, alone);
      turn.recovery = isOpen ? Recovery.ROLLBACK_SENT : Recovery.ALREADY_ENDED;
      givenUp = alone || turn.control == TransactionControl.END ? null : attempt;
      transaction.clear();
      return Optional.of(attempt);
    }
    if (!isOpen && turn.control != TransactionControl.SETS_NEXT_TRANSACTION) {
      transaction.clear();
    }
    return Optional.empty();
  }

  /** Notes that the runner's ROLLBACK has ended. */
  void rolledBack() {
    state = TransactionState.IDLE;
  }
}
