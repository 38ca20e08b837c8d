package dev.isodiff.engine.connect;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.mysql.MysqlServer;
import dev.isodiff.engine.postgres.PostgresServer;
import dev.isodiff.engine.scratch.ScratchEngine;
import dev.isodiff.engine.scratch.ScratchServer;
import java.util.Properties;
import javax.net.ssl.SSLHandshakeException;

/** Connects to a running server. */
public final class ServerEngines {
  private static final String NO_COMMON_CIPHER =
      """

        Java and the server may have no TLS cipher in common: an older MySQL, such as 8.0.15, needs
        the TLS_RSA ciphers, which Java 24 and later refuse. To keep TLS, copy the setting
        jdk.tls.disabledAlgorithms from Java's conf/security/java.security into a FILE, take
        TLS_RSA_* out of it, and set ISODIFF_JAVA_OPTS=-Djava.security.properties=FILE. On a network
        that you trust, you can add sslMode=DISABLED&allowPublicKeyRetrieval=true to the URL instead.\
      """;

  private ServerEngines() {}

  /**
   * An engine on the server at that URL. The server itself says which product it is.
   *
   * @param url without the password, since a driver's message may quote it
   * @throws EngineException if it cannot be reached, or the account lacks a right that is needed
   */
  public static Engine connect(
      String id, EngineInfo.Source source, String url, Properties credentials) {
    if (url.startsWith("jdbc:postgresql:")) {
      return withCaveats(PostgresServer.connect(id, source, url, credentials));
    }
    try {
      return withCaveats(MysqlServer.connect(id, source, url, credentials));
    } catch (EngineException e) {
      throw isRefusedHandshake(e) ? new EngineException(e.getMessage() + NO_COMMON_CIPHER, e) : e;
    }
  }

  private static Engine withCaveats(ScratchServer<?> server) {
    Engine engine = new ScratchEngine<>(server);
    try {
      ServerCaveats.of(engine, server.admin()).forEach(server.warnings()::add);
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  /** A certificate that we do not trust also ends the handshake, but needs another remedy. */
  private static boolean isRefusedHandshake(Throwable failure) {
    Throwable innermost = failure;
    while (innermost.getCause() != null) {
      innermost = innermost.getCause();
    }
    return innermost instanceof SSLHandshakeException;
  }
}
