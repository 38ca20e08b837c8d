package dev.isodiff.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one request.
 *
 * @param results one for each statement that ran; only the last can be a failure
 */
public record Response(List<Result> results, Status status) {
  /** Where the session stands afterwards. */
  public enum Status {
    IDLE,
    IN_TRANSACTION,
    IN_FAILED_TRANSACTION
  }

  /** What one statement gave. */
  public sealed interface Result {}

  /**
   * Rows, each value as PostgreSQL prints it, and null for NULL.
   *
   * @param types as {@code pg_type} names them
   */
  public record Rows(List<String> names, List<String> types, List<List<@Nullable String>> rows)
      implements Result {}

  /** The rows that an INSERT, UPDATE or DELETE affected. */
  public record Count(long count) implements Result {}

  /** Success with nothing to show. */
  public record Ok() implements Result {}

  /** The error that PostgreSQL gives. */
  public record Failure(
      String sqlState, String message, @Nullable String detail, @Nullable String hint)
      implements Result {}

  /**
   * The engine lacks the construct or has hit one of its limits, and does not know what PostgreSQL
   * would answer.
   */
  public record NotSupported(String construct) implements Result {}
}
