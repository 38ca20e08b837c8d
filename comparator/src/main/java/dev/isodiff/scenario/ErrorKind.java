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

  /** The kind of one of PostgreSQL's SQLSTATEs. */
  public static ErrorKind ofSqlState(String sqlState) {
    return switch (sqlState) {
      case "40001" -> SERIALIZATION_FAILURE;
      case "40P01" -> DEADLOCK;
      case "55P03" -> LOCK_NOT_AVAILABLE;
      case "25P02" -> TRANSACTION_ABORTED;
      case "23505" -> UNIQUE_VIOLATION;
      case "23503", "23001" -> FOREIGN_KEY_VIOLATION;
      case "23502" -> NOT_NULL_VIOLATION;
      case "23514" -> CHECK_VIOLATION;
      case "25006" -> READ_ONLY_TRANSACTION;
      case "57014" -> CANCELED;
      case "42601" -> SYNTAX_ERROR;
      case "42P01", "42703", "42704", "42883", "3F000", "3D000", "3B001", "26000", "34000" ->
          UNDEFINED_OBJECT;
      case "42P07", "42701", "42710", "42723", "42P03", "42P04", "42P05", "42P06" ->
          DUPLICATE_OBJECT;
      case "42501" -> PERMISSION_DENIED;
      default -> ofSqlStateClass(sqlState);
    };
  }

  private static ErrorKind ofSqlStateClass(String sqlState) {
    if (sqlState.startsWith("25")) {
      return INVALID_TRANSACTION_STATE;
    }
    return sqlState.startsWith("22") ? INVALID_DATA : OTHER;
  }

  /** Whether it takes a second transaction to cause it, so that a retry may succeed. */
  public boolean isConflict() {
    return this == SERIALIZATION_FAILURE || this == DEADLOCK || this == LOCK_NOT_AVAILABLE;
  }

  /** The spelling in JSON and in {@code expect} lines. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
