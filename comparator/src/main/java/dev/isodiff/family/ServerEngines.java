package dev.isodiff.family;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import java.util.Properties;

/** Connects to a running server. */
public final class ServerEngines {
  private ServerEngines() {}

  /**
   * An engine on the server at that URL. Where families share a JDBC driver, the server itself says
   * which of them it belongs to.
   *
   * @param url without the password, since a driver's message may quote it
   * @throws EngineException if it cannot be reached, or the account lacks a privilege that is
   *     needed
   */
  public static Engine connect(
      String id, EngineInfo.Source source, String url, Properties credentials) {
    return Families.servers().stream()
        .filter(family -> url.startsWith(family.jdbcPrefix()))
        .findFirst()
        .orElseThrow(() -> new EngineException("isodiff has no driver for the URL of " + id))
        .connect(id, source, url, credentials);
  }
}
