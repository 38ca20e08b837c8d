package dev.isodiff.engine;

import dev.isodiff.scenario.Level;
import java.util.SortedMap;

/**
 * Scratch space on a server, with its set-up done, for clients that run unscheduled. Nobody watches
 * their waits, and the server looks for deadlocks at its own pace. One thread drives it.
 */
public interface LoadWorkspace extends AutoCloseable {
  /**
   * What the server says of itself.
   *
   * @param freeConnections how many more clients it would let in
   * @param flushesAtCommit whether a commit waits for the disk
   */
  record ServerProfile(int freeConnections, boolean flushesAtCommit) {}

  /** A connection that blocks, for a thread of its own. */
  interface LoadSession {
    /** See {@link dev.isodiff.engine.scratch.ServerConnection#executeInLoad}. */
    Reply execute(String sql, int rowsKept);

    /** Asks the server to cancel the statement that is running, if any. For another thread. */
    void cancel();

    /** Rolls back an open transaction and frees every lock that the session holds. */
    void close();
  }

  ServerProfile profile();

  /**
   * Opens a session in autocommit, with that level as its default.
   *
   * @throws LimitException if the server lives, but refuses one more connection
   */
  LoadSession connect(Level level);

  /** Runs a query in a new session. Call it when no transaction is open. */
  Result query(String sql);

  /** How many rows each table has. Call it when no transaction is open. */
  SortedMap<String, Long> rowCounts();

  /** Ends the sessions and drops the scratch space. */
  @Override
  void close();
}
