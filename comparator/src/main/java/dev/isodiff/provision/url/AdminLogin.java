package dev.isodiff.provision.url;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/**
 * How to log in, as the administrator, to a server that isodiff has started.
 *
 * @param urlFormat the JDBC URL, with {@code %s} for the host and port
 * @param probeProperties make the driver give up after a few seconds, since another program may
 *     have taken the port and may never answer
 */
public record AdminLogin(String urlFormat, String user, Map<String, String> probeProperties) {
  /** The only address on which isodiff's own servers listen. */
  public static final String LOOPBACK = "127.0.0.1";

  public Endpoint endpoint(int port, String password) {
    return new Endpoint(
        urlFormat.formatted(LOOPBACK + ":" + port), Optional.of(user), Optional.of(password));
  }

  /** Tries to log in once, and says why that failed. Empty if it worked. */
  public Optional<String> refusal(Endpoint endpoint) {
    Properties properties = endpoint.credentials();
    properties.putAll(probeProperties);
    try {
      DriverManager.getConnection(endpoint.url(), properties).close();
      return Optional.empty();
    } catch (SQLException notYet) {
      Throwable reason = notYet;
      while (reason.getCause() != null) {
        reason = reason.getCause();
      }
      return Optional.of(String.valueOf(reason.getMessage()));
    }
  }
}
