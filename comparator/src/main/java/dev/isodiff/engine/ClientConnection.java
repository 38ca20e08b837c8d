package dev.isodiff.engine;

import java.sql.Connection;
import java.sql.SQLException;

/** A connection that an application drives itself, through its own JDBC driver. */
public interface ClientConnection {
  Connection jdbc();

  /** Ask it only while no call is running. */
  TransactionState transaction();

  /** What the driver's exception means. Call it at once, on the thread that caught it. */
  Result.Failure failureOf(SQLException error);

  /** Forgets the session's settings and locks. It has to be in autocommit, and idle. */
  void reset() throws SQLException;
}
