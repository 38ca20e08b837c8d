package dev.isodiff.scenario;

import java.util.Locale;

/** What went wrong, in the same word on every engine. */
public enum ErrorKind {
  SERIALIZATION_FAILURE,
  DEADLOCK,
  LOCK_NOT_AVAILABLE,
  TRANSACTION_ABORTED,
  UNIQUE_VIOLATION,
  FOREIGN_KEY_VIOLATION,
  NOT_NULL_VIOLATION,
  CHECK_VIOLATION,
  READ_ONLY_TRANSACTION,
  INVALID_TRANSACTION_STATE,
  CANCELED,
  SYNTAX_ERROR,
  UNDEFINED_OBJECT,
  DUPLICATE_OBJECT,
  INVALID_DATA,
  PERMISSION_DENIED,
  /** The server ended the session. */
  CONNECTION_LOST,
  OTHER;

  /** Whether it takes a second transaction to cause it, so that a retry may succeed. */
  public boolean isConflict() {
    return this == SERIALIZATION_FAILURE || this == DEADLOCK || this == LOCK_NOT_AVAILABLE;
  }

  /** The spelling in JSON and in {@code expect} lines. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
