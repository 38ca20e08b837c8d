package dev.isodiff.reference;

import dev.isodiff.reference.session.BlockStatus;
import dev.isodiff.reference.session.Reply;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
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
      implements Result {
    static Rows of(Reply.Rows rows) {
      List<String> types = new ArrayList<>(rows.types().size());
      for (Type type : rows.types()) {
        types.add(type.catalogName());
      }
      return new Rows(rows.names(), types, rows.rows());
    }
  }

  /** The rows that an INSERT, UPDATE or DELETE affected. */
  public record Count(long count) implements Result {}

  /** Success with nothing to show. */
  public record Ok() implements Result {}

  /** The error that PostgreSQL gives. */
  public record Failure(String sqlState, String message) implements Result {}

  /** The engine lacks the construct, and does not know what PostgreSQL would answer. */
  public record Lacking(String construct) implements Result {}

  static Response of(List<Reply> replies, BlockStatus status) {
    List<Result> results = new ArrayList<>(replies.size());
    for (Reply reply : replies) {
      results.add(resultOf(reply));
    }
    return new Response(results, statusOf(status));
  }

  static Status statusOf(BlockStatus status) {
    return switch (status) {
      case IDLE -> Status.IDLE;
      case OPEN -> Status.IN_TRANSACTION;
      case FAILED -> Status.IN_FAILED_TRANSACTION;
    };
  }

  private static Result resultOf(Reply reply) {
    if (reply instanceof Reply.Rows rows) {
      return Rows.of(rows);
    }
    if (reply instanceof Reply.Count count) {
      return new Count(count.count());
    }
    if (reply instanceof Reply.Failed failed) {
      return new Failure(failed.error().state().code(), failed.error().getMessage());
    }
    return reply instanceof Reply.Refused refused ? new Lacking(refused.construct()) : new Ok();
  }
}
