package dev.isodiff.family.mysql;

import com.mysql.cj.jdbc.JdbcConnection;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.scratch.ScratchClient;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An application's connection to MySQL, with the driver's settings as the URL gives them. */
final class MysqlClientConnection implements ScratchClient<MysqlConnection> {
  private final JdbcConnection jdbc;
  private final MysqlConnection connection;
  private final String database;

  MysqlClientConnection(JdbcConnection jdbc, String database) {
    this.database = database;
    this.jdbc = jdbc;
    connection = new MysqlConnection(jdbc);
  }

  @Override
  public Connection jdbc() {
    return jdbc;
  }

  @Override
  public MysqlConnection connection() {
    return connection;
  }

  @Override
  public TransactionState transaction() {
    return connection.inTransaction() ? TransactionState.OPEN : TransactionState.IDLE;
  }

  @Override
  public Result.Failure failureOf(SQLException error) {
    connection.learnStateAfterError();
    return MysqlErrors.failureOf(error);
  }

  @Override
  public void reset() throws SQLException {
    jdbc.resetServerState();
    jdbc.setCatalog(database);
  }

  @Override
  public void sending(String sql, @Nullable Statement statement) {
    connection.noteSent(sql);
  }

  @Override
  public void ended(Optional<Result.Failure> failure) {}
}
