package dev.isodiff.scenario;

import java.util.regex.Pattern;

/**
 * What a statement would do to its session's transaction, by its first words. The server tells that
 * of a statement that was sent; this is for one that is skipped, or has yet to be sent.
 */
public enum TransactionControl {
  /** BEGIN or START TRANSACTION, in a dialect where it commits what came before. */
  COMMIT_AND_BEGIN,
  /** COMMIT or ROLLBACK, in any spelling. */
  END,
  ROLLBACK_TO_SAVEPOINT,
  /** The server commits before it runs this, as MySQL does before DDL. */
  IMPLICIT_COMMIT,
  /** MySQL's LOCK TABLES, which commits first too, and whose locks outlast the transaction. */
  LOCK_TABLES,
  /** MySQL's SET TRANSACTION, which belongs to the transaction after it. */
  SETS_NEXT_TRANSACTION,
  /** Any other SET on MySQL, which leaves a SET TRANSACTION before it in force. */
  SETTING,
  /** AND CHAIN, or a part of a two-phase commit. */
  CHAINED_OR_TWO_PHASE,
  NONE;

  private static final Pattern CHAINS =
      Phrase.pattern(
          "(commit|end|rollback|abort)( work| transaction)? and chain"
              + "|prepare transaction|(commit|rollback) prepared|xa");
  private static final Pattern TO_SAVEPOINT = Phrase.pattern("rollback( work| transaction)? to");
  private static final Pattern ENDS = Phrase.pattern("commit|end|rollback|abort");

  public static TransactionControl of(String sql, Dialect dialect) {
    return of(Phrase.of(sql, dialect), dialect);
  }

  public static TransactionControl of(Phrase statement, Dialect dialect) {
    if (statement.startsWith(CHAINS)) {
      return CHAINED_OR_TWO_PHASE;
    }
    if (statement.startsWith(ENDS)) {
      return statement.startsWith(TO_SAVEPOINT) ? ROLLBACK_TO_SAVEPOINT : END;
    }
    return dialect.implicitControl(statement);
  }

  /** Whether a transaction that is open before it is committed by it, unasked. */
  public boolean commitsFirst() {
    return begins() || this == IMPLICIT_COMMIT;
  }

  /** Whether a transaction that is open after it is a new one. */
  public boolean begins() {
    return this == COMMIT_AND_BEGIN || this == LOCK_TABLES;
  }
}
