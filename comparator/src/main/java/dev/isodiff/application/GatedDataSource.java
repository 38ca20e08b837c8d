package dev.isodiff.application;

import dev.isodiff.engine.ClientWorkspace;
import dev.isodiff.scenario.Level;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Hands out connections to the scratch database, whose statements pass the {@link StepGate}. */
final class GatedDataSource implements DataSource {
  private final ClientWorkspace workspace;
  private final StepGate gate;
  private final Level level;
  private final List<DriverConnection> all = new CopyOnWriteArrayList<>();
  private final Deque<DriverConnection> spare = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;
  private volatile @Nullable PrintWriter logWriter;
  private volatile int loginTimeout;

  GatedDataSource(ClientWorkspace workspace, StepGate gate, Level level) {
    this.workspace = workspace;
    this.gate = gate;
    this.level = level;
  }

  @Override
  public Connection getConnection() throws SQLException {
    if (closed) {
      throw new SQLException("the experiment has been closed", "08003");
    }
    DriverConnection connection = spare.pollFirst();
    if (connection == null) {
      connection = new DriverConnection(workspace.connect(), level);
      all.add(connection);
    }
    return new ConnectionProxy(gate, connection, spare::addFirst).as(Connection.class);
  }

  /** The account is always the experiment's, since the scratch database belongs to it. */
  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    return getConnection();
  }

  List<DriverConnection> connections() {
    return all;
  }

  void close() {
    closed = true;
    all.forEach(DriverConnection::abort);
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter out) {
    logWriter = out;
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeout;
  }

  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeout = seconds;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("isodiff has no logger");
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw new SQLException("isodiff's DataSource is no " + type.getName());
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
