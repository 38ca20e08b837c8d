package dev.isodiff.application;

import dev.isodiff.engine.ClientConnection;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.scenario.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real connection. It outlives the application's {@code close}, since a new login is slow. */
final class DriverConnection {
  final ClientConnection client;
  final Connection jdbc;
  private final Level startingLevel;

  /** Whether a statement has been sent outside autocommit since the last commit or rollback. */
  volatile boolean begun;

  /** Whether a session has a transaction open on it. */
  volatile boolean isSessions;

  volatile boolean mayHoldNamedLock;
  volatile boolean readOnly;
  volatile @Nullable Level chosenLevel;

  DriverConnection(ClientConnection client, Level level) throws SQLException {
    this.client = client;
    this.jdbc = client.jdbc();
    this.startingLevel = level;
    setStartingLevel();
  }

  private void setStartingLevel() throws SQLException {
    if (startingLevel != Level.DEFAULT) {
      jdbc.setTransactionIsolation(jdbcLevel(startingLevel));
    }
  }

  private static int jdbcLevel(Level level) {
    return switch (level) {
      case DEFAULT -> Connection.TRANSACTION_NONE;
      case READ_UNCOMMITTED -> Connection.TRANSACTION_READ_UNCOMMITTED;
      case READ_COMMITTED -> Connection.TRANSACTION_READ_COMMITTED;
      case REPEATABLE_READ -> Connection.TRANSACTION_REPEATABLE_READ;
      case SERIALIZABLE -> Connection.TRANSACTION_SERIALIZABLE;
    };
  }

  void noteLevel(int chosen) {
    chosenLevel =
        Stream.of(Level.values()).filter(it -> jdbcLevel(it) == chosen).findAny().orElse(null);
  }

  boolean inTransaction() {
    return begun || client.transaction() != TransactionState.IDLE;
  }

  boolean holdsAnything() {
    return inTransaction() || mayHoldNamedLock;
  }

  void rollBack() throws SQLException {
    begun = false;
    isSessions = false;
    if (!jdbc.getAutoCommit()) {
      jdbc.rollback();
    } else if (inTransaction()) {
      try (Statement statement = jdbc.createStatement()) {
        statement.execute("ROLLBACK");
      }
    }
  }

  /** Makes it as it was when new. */
  void reset() throws SQLException {
    rollBack();
    jdbc.setAutoCommit(true);
    if (readOnly) {
      jdbc.setReadOnly(false);
    }
    client.reset();
    setStartingLevel();
    jdbc.clearWarnings();
    mayHoldNamedLock = false;
    readOnly = false;
    chosenLevel = null;
  }

  boolean isOpen() {
    try {
      return !jdbc.isClosed();
    } catch (SQLException e) {
      return false;
    }
  }

  /** Closes the socket, without waiting for a call that is running. */
  void abort() {
    try {
      jdbc.abort(Runnable::run);
    } catch (SQLException e) {
      // Dropping the scratch space ends it from the server's side.
    }
  }
}
