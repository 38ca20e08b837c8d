package dev.isodiff.family.mysql;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.scratch.ScratchEngine;
import java.util.Properties;
import javax.net.ssl.SSLHandshakeException;

/** Connects through MySQL's JDBC driver, to any server that speaks its protocol. */
public final class MysqlConnector {
  public static final String JDBC_PREFIX = "jdbc:mysql:";

  private static final String NO_COMMON_CIPHER =
      """

        Java and the server may have no TLS cipher in common: an older MySQL, such as 8.0.15, needs
        the TLS_RSA ciphers, which Java 24 and later refuse. To keep TLS, copy the setting
        jdk.tls.disabledAlgorithms from Java's conf/security/java.security into a FILE, take
        TLS_RSA_* out of it, and set ISODIFF_JAVA_OPTS=-Djava.security.properties=FILE. On a network
        that you trust, you can add sslMode=DISABLED&allowPublicKeyRetrieval=true to the URL instead.\
      """;

  private MysqlConnector() {}

  /** The server itself says which product it is. */
  public static Engine connect(
      String id, EngineInfo.Source source, String url, Properties credentials) {
    try {
      return ScratchEngine.on(MysqlServer.connect(id, source, url, credentials));
    } catch (EngineException e) {
      throw isRefusedHandshake(e) ? new EngineException(e.getMessage() + NO_COMMON_CIPHER, e) : e;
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
