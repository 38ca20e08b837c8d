package dev.isodiff.run;

/** How a session gave up its transaction after an error, under {@code -- on-error:}. */
public enum ErrorRecovery {
  /** The runner sent ROLLBACK as soon as the statement had failed. */
  ROLLBACK_SENT,
  /** The error itself had ended the transaction, as MySQL's deadlock or a failing COMMIT does. */
  ALREADY_ENDED
}
