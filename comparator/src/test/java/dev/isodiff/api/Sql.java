package dev.isodiff.api;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;

/** The little that an application on plain JDBC needs. */
final class Sql {
  interface Work<T> {
    T in(Connection connection) throws SQLException;
  }

  private Sql() {}

  static void run(DataSource db, String... statements) throws SQLException {
    try (Connection connection = db.getConnection()) {
      for (String sql : statements) {
        update(connection, sql);
      }
    }
  }

  static <T> T transaction(DataSource db, Work<T> work) throws SQLException {
    try (Connection connection = db.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.in(connection);
      connection.commit();
      return result;
    }
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values)) {
      return statement.executeUpdate();
    }
  }

  /** The first value of a query, or -1 if it has no row. */
  static int number(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values);
        ResultSet rows = statement.executeQuery()) {
      return rows.next() ? rows.getInt(1) : -1;
    }
  }

  static int number(DataSource db, String sql) throws SQLException {
    try (Connection connection = db.getConnection()) {
      return number(connection, sql);
    }
  }

  private static PreparedStatement prepare(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int index = 0; index < values.length; index++) {
      statement.setObject(index + 1, values[index]);
    }
    return statement;
  }
}
