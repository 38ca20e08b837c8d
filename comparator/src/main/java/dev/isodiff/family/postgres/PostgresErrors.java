package dev.isodiff.family.postgres;

import dev.isodiff.scenario.ErrorKind;

/** PostgreSQL's errors, which the reference engine raises too. */
public final class PostgresErrors {
  private PostgresErrors() {}

  /** The kind of one of PostgreSQL's SQLSTATEs. */
  public static ErrorKind kindOf(String sqlState) {
    return switch (sqlState) {
      case "40001" -> ErrorKind.SERIALIZATION_FAILURE;
      case "40P01" -> ErrorKind.DEADLOCK;
      case "55P03" -> ErrorKind.LOCK_NOT_AVAILABLE;
      case "25P02" -> ErrorKind.TRANSACTION_ABORTED;
      case "23505" -> ErrorKind.UNIQUE_VIOLATION;
      case "23503", "23001" -> ErrorKind.FOREIGN_KEY_VIOLATION;
      case "23502" -> ErrorKind.NOT_NULL_VIOLATION;
      case "23514" -> ErrorKind.CHECK_VIOLATION;
      case "25006" -> ErrorKind.READ_ONLY_TRANSACTION;
      case "57014" -> ErrorKind.CANCELED;
      case "42601" -> ErrorKind.SYNTAX_ERROR;
      case "42P01", "42703", "42704", "42883", "3F000", "3D000", "3B001", "26000", "34000" ->
          ErrorKind.UNDEFINED_OBJECT;
      case "42P07", "42701", "42710", "42723", "42P03", "42P04", "42P05", "42P06" ->
          ErrorKind.DUPLICATE_OBJECT;
      case "42501" -> ErrorKind.PERMISSION_DENIED;
      default -> kindOfClass(sqlState);
    };
  }

  private static ErrorKind kindOfClass(String sqlState) {
    if (sqlState.startsWith("25")) {
      return ErrorKind.INVALID_TRANSACTION_STATE;
    }
    return sqlState.startsWith("22") ? ErrorKind.INVALID_DATA : ErrorKind.OTHER;
  }
}
