package dev.isodiff.engine;

/** Where a session stands between two statements. */
public enum TransactionState {
  IDLE,
  OPEN,
  /** PostgreSQL only: an error has occurred, and nothing but a rollback will be accepted. */
  FAILED
}
