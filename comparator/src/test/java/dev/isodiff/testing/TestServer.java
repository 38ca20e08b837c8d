package dev.isodiff.testing;

import dev.isodiff.provision.url.Endpoint;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A real server that tests share, with its administrator's account. */
public record TestServer(Endpoint endpoint) {
  /** The JDBC URL with the administrator's user and password in it. */
  public String url() {
    return url(endpoint.user().orElseThrow(), endpoint.password().orElseThrow());
  }

  public String url(String user, String password) {
    return endpoint.url() + "&user=" + user + "&password=" + password;
  }

  /** The value for {@code --engine} that gives this server that name. */
  public String option(String name) {
    return name + "=" + url();
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(endpoint.url(), endpoint.credentials());
  }

  /** Runs the statements as the administrator, on a connection of their own. */
  public void execute(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The databases and schemas whose names start as those of scratch space do. */
  public List<String> scratchSpace() throws SQLException {
    return column(
        endpoint.url().startsWith("jdbc:postgresql:")
            ? "SELECT datname FROM pg_database WHERE datname LIKE 'isodiff%' UNION"
                + " SELECT nspname FROM pg_namespace WHERE nspname LIKE 'isodiff%' ORDER BY 1"
            : "SHOW DATABASES LIKE 'isodiff%'");
  }

  /** The first column of a query's rows. */
  public List<String> column(String query) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
