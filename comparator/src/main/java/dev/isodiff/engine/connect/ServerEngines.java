package dev.isodiff.engine.connect;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.mysql.MysqlServer;
import dev.isodiff.engine.postgres.PostgresServer;
import dev.isodiff.engine.scratch.ScratchEngine;
import java.util.Properties;

/** Connects to a running server. */
public final class ServerEngines {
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
      return new ScratchEngine<>(PostgresServer.connect(id, source, url, credentials));
    }
    return new ScratchEngine<>(MysqlServer.connect(id, source, url, credentials));
  }
}
