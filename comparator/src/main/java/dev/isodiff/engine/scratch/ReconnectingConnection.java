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
  private volatile ServerConnection link;
  private volatile boolean closed;

  public ReconnectingConnection(Supplier<ServerConnection> connect) {
    this.connect = connect;
    link = connect.get();
  }

  @Override
  public long id() {
    return link.id();
  }

  @Override
  public synchronized Reply execute(String sql) {
    long started = System.nanoTime();
    Reply reply = link.execute(sql);
    if (closed
        || !link.isLost()
        || !(reply.last() instanceof Result.Failure)
        || System.nanoTime() - started > PROMPTLY.toNanos()) {
      return reply;
    }
    link.close();
    try {
      link = connect.get();
    } catch (EngineException e) {
      return reply;
    }
    return link.execute(sql);
  }

  @Override
  public void send(String sql) {
    link.send(sql);
  }

  @Override
  public boolean awaitReply(Duration longest) {
    return link.awaitReply(longest);
  }

  @Override
  public Reply takeReply() {
    return link.takeReply();
  }

  @Override
  public List<Notice> takeNotices() {
    return link.takeNotices();
  }

  @Override
  public boolean isLost() {
    return link.isLost();
  }

  @Override
  public void close() {
    closed = true;
    link.close();
  }
}
