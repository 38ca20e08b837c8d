package dev.isodiff.engine.postgres;

import dev.isodiff.engine.EngineException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.core.ConnectionFactory;
import org.postgresql.util.HostSpec;

/** Where a PostgreSQL server is, and how to log in. */
final class Address {
  /** The driver logs a URL that it cannot read, password and all. */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

  private final Properties properties;

  private Address(Properties properties) {
    this.properties = properties;
  }

  static Address parse(String url, Properties given) {
    DRIVER_LOG.setLevel(Level.OFF);
    Properties parsed = Driver.parseURL(url, given);
    if (parsed == null) {
      throw new EngineException(
          "the URL cannot be read; write jdbc:postgresql://HOST:PORT/DATABASE?user=NAME");
    }
    // The wire is read below the driver, where that kind of encryption would not be undone.
    return new Address(parsed).with(PGProperty.GSS_ENC_MODE, "disable");
  }

  Address with(PGProperty property, String value) {
    Properties changed = new Properties();
    properties.stringPropertyNames().forEach(key -> changed.put(key, properties.getProperty(key)));
    property.set(changed, value);
    return new Address(changed);
  }

  /** With more settings that hold from the start, and so outlast a script's RESET ALL. */
  Address withSettings(String options) {
    String before = PGProperty.OPTIONS.getOrDefault(properties);
    return with(PGProperty.OPTIONS, before == null ? options : before + " " + options);
  }

  PostgresLink open(Map<Long, String> sessionNames) {
    String[] hosts = properties.getProperty(PGProperty.PG_HOST.getName()).split(",", -1);
    String[] ports = properties.getProperty(PGProperty.PG_PORT.getName()).split(",", -1);
    HostSpec[] servers = new HostSpec[hosts.length];
    for (int index = 0; index < hosts.length; index++) {
      servers[index] = new HostSpec(hosts[index], Integer.parseInt(ports[index]));
    }
    try {
      return new PostgresLink(ConnectionFactory.openConnection(servers, properties), sessionNames);
    } catch (SQLException | IOException e) {
      throw new EngineException("cannot connect to PostgreSQL: " + e.getMessage(), e);
    }
  }
}
