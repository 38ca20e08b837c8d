package dev.isodiff.family.postgres;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.scratch.ServerConnection;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.util.HostSpec;

/** Where a PostgreSQL server is, and how to log in. */
final class PostgresAddress {
  /** The driver logs a URL that it cannot read, password and all. */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

  private final Properties properties;

  private PostgresAddress(Properties properties) {
    this.properties = properties;
  }

  static PostgresAddress parse(String url, Properties given) {
    DRIVER_LOG.setLevel(Level.OFF);
    Properties parsed = Driver.parseURL(url, given);
    if (parsed == null) {
      throw new EngineException(
          "the URL cannot be read; write jdbc:postgresql://HOST:PORT/DATABASE?user=NAME");
    }
    // The wire is read below the driver, where that kind of encryption would not be undone.
    return new PostgresAddress(parsed).with(PGProperty.GSS_ENC_MODE, "disable");
  }

  PostgresAddress with(PGProperty property, String value) {
    Properties changed = new Properties();
    properties.stringPropertyNames().forEach(key -> changed.put(key, properties.getProperty(key)));
    property.set(changed, value);
    return new PostgresAddress(changed);
  }

  /** With more settings that hold from the start, and so outlast a script's RESET ALL. */
  PostgresAddress withSettings(String options) {
    String before = PGProperty.OPTIONS.getOrDefault(properties);
    return with(PGProperty.OPTIONS, before == null ? options : before + " " + options);
  }

  PostgresConnection open(Map<Long, String> sessionNames) {
    return open(sessionNames, /* blocks= */ false);
  }

  private PostgresConnection open(Map<Long, String> sessionNames, boolean blocks) {
    String[] hosts = properties.getProperty(PGProperty.PG_HOST.getName()).split(",", -1);
    String[] ports = properties.getProperty(PGProperty.PG_PORT.getName()).split(",", -1);
    HostSpec[] servers = new HostSpec[hosts.length];
    for (int index = 0; index < hosts.length; index++) {
      servers[index] = new HostSpec(hosts[index], Integer.parseInt(ports[index]));
    }
    try {
      return requireDirect(
          new PostgresConnection(DriverSockets.logIn(servers, properties), sessionNames, blocks));
    } catch (SQLException | IOException e) {
      // PgBouncer's words; PostgreSQL itself calls it an unrecognized configuration parameter.
      if (String.valueOf(e.getMessage()).contains("unsupported startup parameter")) {
        throw pooler("it does not pass on a connection's settings");
      }
      throw new EngineException("cannot connect to PostgreSQL: " + e.getMessage(), e);
    }
  }

  /** A pooler makes up the process id of the handshake. The question changes nothing on it. */
  private static PostgresConnection requireDirect(PostgresConnection connection) {
    try {
      if (!connection
          .value("SELECT pg_catalog.pg_backend_pid()")
          .equals(Long.toString(connection.id()))) {
        throw pooler("the backend that answers is not the one that the handshake named");
      }
      return connection;
    } catch (EngineException e) {
      connection.close();
      throw e;
    }
  }

  /** Like {@link #open}, and confirms that the connection has this database and search path. */
  PostgresConnection openConfirmed(Map<Long, String> sessionNames) {
    return confirmed(open(sessionNames));
  }

  /** The same for a load's client, which waits for each reply without a time limit. */
  PostgresConnection openForLoad() {
    return confirmed(open(Map.of(), /* blocks= */ true));
  }

  private PostgresConnection confirmed(PostgresConnection connection) {
    List<String> place =
        connection
            .query(
                "SELECT pg_catalog.current_database(), pg_catalog.current_setting('search_path')")
            .get(0);
    if (!place.get(0).equals(PGProperty.PG_DBNAME.getOrDefault(properties))
        || !place.get(1).equals(PGProperty.CURRENT_SCHEMA.getOrDefault(properties))) {
      connection.close();
      throw pooler("a connection did not arrive in its scratch space");
    }
    return connection;
  }

  PostgresClient openClient() throws SQLException {
    String[] hosts = properties.getProperty(PGProperty.PG_HOST.getName()).split(",", -1);
    String[] ports = properties.getProperty(PGProperty.PG_PORT.getName()).split(",", -1);
    StringJoiner url = new StringJoiner(",", "jdbc:postgresql://", "/");
    for (int index = 0; index < hosts.length; index++) {
      url.add(hosts[index] + ":" + ports[index]);
    }
    String database = properties.getProperty(PGProperty.PG_DBNAME.getName());
    // With a time limit the driver would connect on another thread, where its socket is not noted.
    return DriverSockets.openClient(
        url + URLEncoder.encode(database, StandardCharsets.UTF_8),
        with(PGProperty.LOGIN_TIMEOUT, "0").properties);
  }

  private static EngineException pooler(String evidence) {
    return ServerConnection.behindPooler("PgBouncer", evidence);
  }
}
