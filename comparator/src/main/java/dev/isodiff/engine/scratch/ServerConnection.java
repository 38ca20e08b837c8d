package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** One connection to a server, with at most one request in flight. */
public interface ServerConnection {
  /** The server's own number for this connection. */
  long id();

  void send(String sql);

  /** Whether the reply is there, after waiting at most that long for it. */
  boolean awaitReply(Duration longest);

  /** The reply that {@link #awaitReply} has announced. */
  Reply takeReply();

  List<Notice> takeNotices();

  /** Sends a request of our own and waits for its reply, even on an interrupted thread. */
  Reply execute(String sql);

  /**
   * On a connection from {@link ScratchAdapter#connectForLoad}, sends a statement and waits for its
   * reply however long that takes. Notices are dropped, and so are a result's rows after the first
   * {@code rowsKept}, so that many clients need little memory. With 0, the columns may be dropped
   * too.
   */
  Reply executeInLoad(String sql, int rowsKept);

  /** Whether the connection is gone. The last reply then says why. */
  boolean isLost();

  void close();

  /** Like {@link #execute}, for SQL that only a fault of the server or the account makes fail. */
  default List<Result> require(String sql) {
    Reply reply = execute(sql);
    if (reply.last() instanceof Result.Failure failure) {
      throw new EngineException(
          (isLost() ? "the server was lost: " : "the server refused isodiff's own SQL: ")
              + failure.message());
    }
    if (reply.last() instanceof Result.Unsupported unsupported) {
      throw new EngineException("isodiff's own SQL met a limit: " + unsupported.construct());
    }
    return reply.results();
  }

  /** The rows of a query of our own, with NULL as the empty string. */
  default List<List<String>> query(String sql) {
    return textOf(require(sql).get(0));
  }

  /** The first column of a query of our own. */
  default List<String> column(String sql) {
    return query(sql).stream().map(row -> row.get(0)).toList();
  }

  /** The one value of a query of our own. */
  default String value(String sql) {
    return query(sql).get(0).get(0);
  }

  /** The refusal of a URL that does not lead straight to a server. */
  static EngineException behindPooler(String example, String evidence) {
    return new EngineException(
        "the URL leads to a connection pooler or proxy, such as %s: %s. Through one, isodiff can neither see waits nor keep a script in its scratch space; give the server's own host and port"
            .formatted(example, evidence));
  }

  /** A result's rows, with NULL as the empty string. */
  static List<List<String>> textOf(Result rows) {
    return ((Result.Rows) rows)
        .rows().stream()
            .map(row -> row.stream().map(value -> Objects.toString(value, "")).toList())
            .toList();
  }
}
