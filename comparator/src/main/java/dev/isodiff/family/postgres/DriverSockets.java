package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.InetAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGConnection;
import org.postgresql.PGProperty;
import org.postgresql.core.ConnectionFactory;
import org.postgresql.core.SocketFactoryFactory;
import org.postgresql.ssl.LibPQFactory;
import org.postgresql.ssl.WrappedFactory;
import org.postgresql.util.HostSpec;

/**
 * Has the JDBC driver connect and log in, and keeps the socket that it used. The driver's
 * properties {@code socketFactory} and {@code sslfactory} name the two factories here. Each passes
 * the work on to the factory that the URL asks for, and notes the result.
 */
final class DriverSockets {
  /** A connection on which the server is ready for a first request. */
  record LoggedIn(Socket socket, int backendPid) {}

  /** The driver makes its factories from their names, on the thread that connects. */
  private static final ThreadLocal<DriverSockets> CONNECTING = new ThreadLocal<>();

  private final Properties asked;
  private @Nullable SSLSocketFactory tls;

  /** The driver may try several hosts, with and without TLS. It stays with its last socket. */
  private @Nullable Socket latest;

  private DriverSockets(Properties asked) {
    this.asked = asked;
  }

  private static Properties redirected(Properties properties) {
    Properties redirected = new Properties();
    properties
        .stringPropertyNames()
        .forEach(key -> redirected.put(key, properties.getProperty(key)));
    PGProperty.SOCKET_FACTORY.set(redirected, Plain.class.getName());
    PGProperty.SSL_FACTORY.set(redirected, Tls.class.getName());
    return redirected;
  }

  /** Opens a whole JDBC connection, whose socket isodiff can use while the driver does not. */
  static PostgresClient openClient(String url, Properties properties) throws SQLException {
    DriverSockets sockets = new DriverSockets(properties);
    CONNECTING.set(sockets);
    try {
      Connection jdbc = requireNonNull(new Driver().connect(url, redirected(properties)));
      LoggedIn opened =
          new LoggedIn(
              requireNonNull(sockets.latest), jdbc.unwrap(PGConnection.class).getBackendPID());
      return new PostgresClient(
          jdbc, new PostgresConnection(opened, Map.of(), /* blocks= */ false));
    } catch (IOException e) {
      throw new SQLException("the connection was lost", "08006", e);
    } finally {
      CONNECTING.remove();
    }
  }

  static LoggedIn logIn(HostSpec[] servers, Properties properties) throws SQLException {
    DriverSockets sockets = new DriverSockets(properties);
    CONNECTING.set(sockets);
    try {
      int pid = ConnectionFactory.openConnection(servers, redirected(properties)).getBackendPID();
      return new LoggedIn(requireNonNull(sockets.latest), pid);
    } catch (SQLException e) {
      throw sockets.reasonFor(e);
    } finally {
      CONNECTING.remove();
    }
  }

  /** Finds the failures that the driver would report itself if the factory were its own. */
  private SQLException reasonFor(SQLException failure) {
    if (failure.getCause() instanceof InvocationTargetException construction
        && construction.getCause() instanceof SQLException reason) {
      return reason;
    }
    try {
      if (tls instanceof LibPQFactory libpq) {
        libpq.throwKeyManagerException();
      }
    } catch (SQLException unreadableKey) {
      return unreadableKey;
    }
    return failure;
  }

  private Socket note(Socket socket) {
    latest = socket;
    return socket;
  }

  /** Makes the TCP sockets. It is public for the driver's sake. */
  public static final class Plain extends SocketFactory {
    private final DriverSockets sockets = CONNECTING.get();
    private final SocketFactory factory;

    public Plain() throws SQLException {
      factory = SocketFactoryFactory.getSocketFactory(sockets.asked);
    }

    @Override
    public Socket createSocket() throws IOException {
      return sockets.note(factory.createSocket());
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return sockets.note(factory.createSocket(host, port));
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      return sockets.note(factory.createSocket(host, port));
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort)
        throws IOException {
      return sockets.note(factory.createSocket(host, port, local, localPort));
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
        throws IOException {
      return sockets.note(factory.createSocket(host, port, local, localPort));
    }
  }

  /** Lays TLS over a TCP socket. It is public for the driver's sake. */
  public static final class Tls extends WrappedFactory {
    private final DriverSockets sockets = CONNECTING.get();

    public Tls() throws SQLException {
      factory = SocketFactoryFactory.getSslSocketFactory(sockets.asked);
      sockets.tls = factory;
    }

    @Override
    public Socket createSocket(Socket plain, String host, int port, boolean autoClose)
        throws IOException {
      return sockets.note(super.createSocket(plain, host, port, autoClose));
    }
  }
}
