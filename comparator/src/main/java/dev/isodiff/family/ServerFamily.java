package dev.isodiff.family;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.translation.Translator;
import java.util.Properties;

/** A database that runs as a server, and is reached by a JDBC URL. */
public non-sealed interface ServerFamily extends Family {
  /** How the URLs of its JDBC driver start. Families that share a driver give the same. */
  String jdbcPrefix();

  /**
   * An engine on a running server.
   *
   * @param url without the password, since a driver's message may quote it
   * @throws EngineException if it cannot be reached, or the account lacks a privilege that is
   *     needed
   */
  Engine connect(String id, EngineInfo.Source source, String url, Properties credentials);

  /** How its servers are started, and how a user's URL names one. */
  Provisioning provisioning();

  /** How its tables and statements are read and written, for a script in another dialect. */
  Translator translator();
}
