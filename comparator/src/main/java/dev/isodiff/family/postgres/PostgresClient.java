package dev.isodiff.family.postgres;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.scratch.ScratchClient;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.util.PSQLException;
import org.postgresql.util.PSQLWarning;
import org.postgresql.util.ServerErrorMessage;

/**
 * An application's connection to PostgreSQL. The driver and a {@link PostgresConnection} share its
 * socket, and take turns: isodiff sends its own queries only between two calls of the driver.
 */
final class PostgresClient implements ScratchClient<PostgresConnection> {
  /** The driver shows a commit's reports only when it ends, so time has to stand in for them. */
  private static final Duration TIME_TO_CHECK = Duration.ofMillis(300);

  private final Connection jdbc;
  private final BaseConnection driver;
  private final PostgresConnection connection;
  private final Set<SQLWarning> reports = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Statement running;
  private long sentAt;

  PostgresClient(Connection jdbc, PostgresConnection connection) throws SQLException {
    this.jdbc = jdbc;
    this.driver = jdbc.unwrap(BaseConnection.class);
    this.connection = connection;
  }

  @Override
  public Connection jdbc() {
    return jdbc;
  }

  @Override
  public PostgresConnection connection() {
    return connection;
  }

  @Override
  public TransactionState transaction() {
    return TransactionState.valueOf(driver.getTransactionState().name());
  }

  @Override
  public Result.Failure failureOf(SQLException error) {
    SQLException first = error.getNextException() == null ? error : error.getNextException();
    Optional<ServerErrorMessage> said =
        Optional.ofNullable(
            first instanceof PSQLException own ? own.getServerErrorMessage() : null);
    String sqlState = Objects.toString(first.getSQLState(), "XX000");
    return new Result.Failure(
        PostgresErrors.kindOf(sqlState),
        sqlState,
        OptionalInt.empty(),
        said.map(ServerErrorMessage::getMessage).orElse(String.valueOf(first.getMessage())),
        said.map(ServerErrorMessage::getDetail),
        said.map(ServerErrorMessage::getHint));
  }

  @Override
  public void reset() throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      statement.execute("DISCARD ALL");
    }
  }

  @Override
  public void sending(String sql, @Nullable Statement statement) {
    running = statement;
    sentAt = System.nanoTime();
    reports.clear();
    connection.lendToDriver(this::passOnReports);
  }

  /** The driver adds each report on a wait to the running statement's warnings as it arrives. */
  private void passOnReports() {
    if (running == null) {
      if (System.nanoTime() - sentAt > TIME_TO_CHECK.toNanos()) {
        connection.assumeStillWaiting();
      }
      return;
    }
    try {
      for (SQLWarning next = running.getWarnings(); next != null; next = next.getNextWarning()) {
        ServerErrorMessage said =
            next instanceof PSQLWarning own ? own.getServerErrorMessage() : null;
        if (said != null && "ProcSleep".equals(said.getRoutine()) && reports.add(next)) {
          connection.reportOnWait(
              Objects.toString(said.getMessage(), ""), Objects.toString(said.getWhere(), ""));
        }
      }
    } catch (SQLException closed) {
      // A closed statement waits for nothing.
    }
  }

  @Override
  public void ended(Optional<Result.Failure> failure) {
    passOnReports();
    connection.takeBackFromDriver();
    try {
      if (running != null && !reports.isEmpty()) {
        // isodiff asked for them, so the application does not expect them.
        running.clearWarnings();
      }
    } catch (SQLException closed) {
      // Then nobody can read them either.
    }
  }
}
