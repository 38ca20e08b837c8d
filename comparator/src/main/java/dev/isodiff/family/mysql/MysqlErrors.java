package dev.isodiff.family.mysql;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.OptionalInt;

/** MySQL's and MariaDB's errors, whose numbers say more than their SQLSTATEs. */
final class MysqlErrors {
  /** What the driver puts before some of the server's messages. */
  private static final String TRUNCATION = "Data truncation: ";

  /** What the mysql client says of a connection that it knows to be closed. */
  static final Result.Failure GONE_AWAY = clientError(2006, "MySQL server has gone away");

  private MysqlErrors() {}

  static Result.Failure failureOf(SQLException error) {
    String sqlState = Objects.toString(error.getSQLState(), "HY000");
    String message = Objects.toString(error.getMessage(), "");
    if (message.startsWith(TRUNCATION)) {
      message = message.substring(TRUNCATION.length());
    }
    int code = error.getErrorCode();
    if (code == 0 && (sqlState.startsWith("08") || error.getCause() instanceof IOException)) {
      // The driver has no number for it, and its message holds timings.
      return clientError(2013, "Lost connection to MySQL server during query");
    }
    return new Result.Failure(
        kindOf(code, sqlState),
        serversOwn(code, sqlState),
        code == 0 ? OptionalInt.empty() : OptionalInt.of(code),
        message);
  }

  private static Result.Failure clientError(int code, String message) {
    return new Result.Failure(ErrorKind.CONNECTION_LOST, "HY000", OptionalInt.of(code), message);
  }

  /** The driver makes up SQLSTATEs for some errors; its 40001 for a timeout would mislead. */
  private static String serversOwn(int code, String sqlState) {
    return switch (code) {
      case 1205, 1364, 1366 -> "HY000";
      case 1264, 1690 -> "22003";
      case 1292 -> "22007";
      case 1365 -> "22012";
      default -> sqlState;
    };
  }

  private static ErrorKind kindOf(int code, String sqlState) {
    return switch (code) {
      case 1020 -> ErrorKind.SERIALIZATION_FAILURE;
      case 1213, 3058 -> ErrorKind.DEADLOCK;
      case 1205, 3572 -> ErrorKind.LOCK_NOT_AVAILABLE;
      case 1022, 1062, 1169, 1586 -> ErrorKind.UNIQUE_VIOLATION;
      case 1216, 1217, 1451, 1452 -> ErrorKind.FOREIGN_KEY_VIOLATION;
      case 1048, 1138, 1364 -> ErrorKind.NOT_NULL_VIOLATION;
      case 3819, 4025 -> ErrorKind.CHECK_VIOLATION;
      case 1792 -> ErrorKind.READ_ONLY_TRANSACTION;
      case 1179, 1192, 1568 -> ErrorKind.INVALID_TRANSACTION_STATE;
      case 1317, 1969, 3024 -> ErrorKind.CANCELED;
      case 1064, 1136, 1149 -> ErrorKind.SYNTAX_ERROR;
      case 1049, 1051, 1054, 1091, 1146, 1193, 1243, 1305 -> ErrorKind.UNDEFINED_OBJECT;
      case 1007, 1050, 1060, 1061, 1304, 1826 -> ErrorKind.DUPLICATE_OBJECT;
      case 1265, 1366 -> ErrorKind.INVALID_DATA;
      case 1044, 1045, 1142, 1143, 1227, 1370 -> ErrorKind.PERMISSION_DENIED;
      default -> sqlState.startsWith("22") ? ErrorKind.INVALID_DATA : ErrorKind.OTHER;
    };
  }
}
