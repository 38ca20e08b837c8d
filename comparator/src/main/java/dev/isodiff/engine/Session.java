package dev.isodiff.engine;

import java.util.List;
import java.util.Optional;

/** One connection, with at most one request in flight. */
public interface Session {
  /** Starts the SQL, which may hold several statements, and returns without waiting for a lock. */
  void send(String sql);

  /** The reply to the request in flight, once, when it has ended. */
  Optional<Reply> poll();

  /** The notices and warnings that arrived since the last call, even while a statement waits. */
  List<Notice> takeNotices();

  /** Asks the server to cancel the request in flight. Its reply still has to be polled. */
  void cancel();

  /** Rolls back an open transaction and frees every lock that the session holds. */
  void close();
}
