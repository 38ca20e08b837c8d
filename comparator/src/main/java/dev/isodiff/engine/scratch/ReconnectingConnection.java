package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * A connection for isodiff's own SQL. A script that ends every other connection ends this one too,
 * so the server counts as lost only if no new one can be made.
 */
public final class ReconnectingConnection implements ServerConnection {
  /** A request that fails later than this met a server that hangs. */
  private static final Duration PROMPTLY = Duration.ofSeconds(5);

  private final Supplier<ServerConnection> connect;
  private volatile ServerConnection connection;
  private volatile boolean closed;

  public ReconnectingConnection(Supplier<ServerConnection> connect) {
    this.connect = connect;
    connection = connect.get();
  }

  @Override
  public long id() {
    return connection.id();
  }

  @Override
  public synchronized Reply execute(String sql) {
    long started = System.nanoTime();
    Reply reply = connection.execute(sql);
    if (closed
        || !connection.isLost()
        || !(reply.last() instanceof Result.Failure)
        || System.nanoTime() - started > PROMPTLY.toNanos()) {
      return reply;
    }
    connection.close();
    try {
      connection = connect.get();
    } catch (EngineException e) {
      return reply;
    }
    return connection.execute(sql);
  }

  @Override
  public Reply executeInLoad(String sql, int rowsKept) {
    return connection.executeInLoad(sql, rowsKept);
  }

  @Override
  public void send(String sql) {
    connection.send(sql);
  }

  @Override
  public boolean awaitReply(Duration longest) {
    return connection.awaitReply(longest);
  }

  @Override
  public Reply takeReply() {
    return connection.takeReply();
  }

  @Override
  public List<Notice> takeNotices() {
    return connection.takeNotices();
  }

  @Override
  public boolean isLost() {
    return connection.isLost();
  }

  @Override
  public void close() {
    closed = true;
    connection.close();
  }
}
