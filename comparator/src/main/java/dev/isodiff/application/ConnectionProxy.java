package dev.isodiff.application;

import static java.util.Objects.requireNonNull;

import dev.isodiff.application.JdbcCall.Kind;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.IdentityHashMap;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection as the application has it. Whatever ends a transaction, or a part of one, is a step.
 */
final class ConnectionProxy extends JdbcProxy {
  private final DriverConnection connection;
  private final Consumer<DriverConnection> onClose;
  private final IdentityHashMap<Object, String> savepoints = new IdentityHashMap<>();
  private volatile boolean closed;

  ConnectionProxy(StepGate gate, DriverConnection connection, Consumer<DriverConnection> onClose) {
    super(gate, connection.jdbc);
    this.connection = connection;
    this.onClose = onClose;
  }

  void requireOpen() throws SQLException {
    if (closed) {
      throw new SQLException("This connection has been closed.", "08003");
    }
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) throws SQLException {
    switch (method.getName()) {
      case "close", "abort" -> {
        close();
        return null;
      }
      case "isClosed" -> {
        return closed || !connection.isOpen();
      }
      case "isValid" -> {
        return !closed && Boolean.TRUE.equals(outsideStep(method, arguments));
      }
      default -> {
        requireOpen();
        return whileOpen((Connection) proxy, method, arguments);
      }
    }
  }

  private @Nullable Object whileOpen(Connection proxy, Method method, Object[] arguments)
      throws SQLException {
    return switch (method.getName()) {
      case "createStatement", "prepareStatement", "prepareCall" -> {
        Statement statement = (Statement) requireNonNull(forward(method, arguments));
        // With a cursor, reading a result would send requests that are no steps.
        statement.setFetchSize(0);
        String template = arguments.length > 0 && arguments[0] instanceof String sql ? sql : "";
        yield new StatementProxy(this, proxy, connection, statement, template)
            .as(method.getReturnType());
      }
      case "commit" -> end(Kind.COMMIT, method, arguments);
      case "setAutoCommit" ->
          arguments[0].equals(true) && connection.begun
              ? end(Kind.COMMIT, method, arguments)
              : outsideStep(method, arguments);
      case "rollback" ->
          arguments.length == 0
              ? end(Kind.ROLLBACK, method, arguments)
              : savepoint(
                  "ROLLBACK TO SAVEPOINT " + savepoints.get(arguments[0]), method, arguments);
      case "releaseSavepoint" ->
          savepoint("RELEASE SAVEPOINT " + savepoints.get(arguments[0]), method, arguments);
      case "setSavepoint" -> {
        String name = "savepoint_" + (savepoints.size() + 1);
        Object savepoint = requireNonNull(savepoint("SAVEPOINT " + name, method, arguments));
        savepoints.put(savepoint, name);
        yield savepoint;
      }
      case "getMetaData" -> metaData(proxy, requireNonNull(outsideStep(method, arguments)));
      default -> outsideStep(method, arguments);
    };
  }

  /**
   * A pool may call these on a thread of its own, while isodiff reads the connection's counters.
   */
  private @Nullable Object outsideStep(Method method, Object[] arguments) throws SQLException {
    Lock shared = gate.betweenRuns().readLock();
    shared.lock();
    try {
      Object result = forward(method, arguments);
      if (method.getName().equals("setReadOnly")) {
        connection.readOnly = arguments[0].equals(true);
      } else if (method.getName().equals("setTransactionIsolation")) {
        connection.noteLevel((Integer) arguments[0]);
      }
      return result;
    } finally {
      shared.unlock();
    }
  }

  private @Nullable Object end(Kind kind, Method method, Object[] arguments) throws SQLException {
    if (!connection.inTransaction()) {
      return outsideStep(method, arguments);
    }
    return gate.send(
        new StepRequest(connection, JdbcCall.of(kind, kind.name()), null),
        () -> forward(method, arguments));
  }

  private @Nullable Object savepoint(String sql, Method method, Object[] arguments)
      throws SQLException {
    return gate.send(
        new StepRequest(connection, JdbcCall.of(Kind.SAVEPOINT, sql), null),
        () -> forward(method, arguments));
  }

  private DatabaseMetaData metaData(Connection owner, Object real) {
    return new JdbcProxy(gate, real) {
      @Override
      @Nullable Object handle(Object proxy, Method method, Object[] arguments) throws SQLException {
        return method.getName().equals("getConnection") ? owner : forward(method, arguments);
      }
    }.as(DatabaseMetaData.class);
  }

  private void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (connection.holdsAnything()) {
        gate.send(
            new StepRequest(connection, JdbcCall.of(Kind.ROLLBACK, "ROLLBACK"), null), this::reset);
      } else {
        reset();
      }
      onClose.accept(connection);
    } catch (SQLException lost) {
      connection.abort();
    }
  }

  private @Nullable Object reset() throws SQLException {
    Lock shared = gate.betweenRuns().readLock();
    shared.lock();
    try {
      connection.reset();
      return null;
    } finally {
      shared.unlock();
    }
  }
}
