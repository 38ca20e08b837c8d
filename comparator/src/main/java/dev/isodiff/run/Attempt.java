package dev.isodiff.run;

import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A transaction that an error has cut short: what was sent of it, and what was skipped. */
final class Attempt {
  final Turn failed;
  final List<Turn> turns;
  private final boolean hadAutocommit;
  private final boolean wasAlone;
  private boolean lacksCommit;

  /**
   * Takes the transaction's steps up to the failed one.
   *
   * @param wasAlone whether that was a transaction of one statement
   */
  Attempt(List<Turn> turns, boolean hadAutocommit, boolean wasAlone) {
    this.turns = new ArrayList<>(turns);
    this.failed = turns.get(turns.size() - 1);
    this.hadAutocommit = hadAutocommit;
    this.wasAlone = wasAlone;
  }

  /** Notes that a later statement would have committed it in passing, as DDL does on MySQL. */
  void endsWithoutCommit() {
    lacksCommit = true;
  }

  /**
   * The steps of its retry, with what the runner must add to make them one transaction again: the
   * session has gone on since, and may have changed its autocommit or begun something else.
   */
  List<Turn> again(int firstNumber, boolean inTransaction, boolean autocommit) {
    List<Turn> retry = new ArrayList<>();
    if (inTransaction) {
      retry.add(added(firstNumber, "ROLLBACK", TransactionControl.END));
    }
    boolean lacksBegin = autocommit && !hadAutocommit && !has(TransactionControl::commitsFirst);
    for (Turn turn : turns) {
      if (lacksBegin && turn.control != TransactionControl.SETS_NEXT_TRANSACTION) {
        retry.add(added(firstNumber + retry.size(), "BEGIN", TransactionControl.COMMIT_AND_BEGIN));
        lacksBegin = false;
      }
      retry.add(turn.again(firstNumber + retry.size()));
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
    return turns.stream().map(turn -> turn.control).anyMatch(wanted);
  }

  private Turn added(int number, String sql, TransactionControl control) {
    return Turn.added(number, failed.session, sql, control);
  }
}
