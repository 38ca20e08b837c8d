package dev.isodiff.testing;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.ServerEngines;
import dev.isodiff.family.reference.ReferenceEngine;
import dev.isodiff.provision.url.Endpoint;
import java.util.HashMap;
import java.util.Map;

/** One engine of each product for the whole JVM. Tests never close them. */
public final class TestEngines {
  private static final Map<String, Engine> CONNECTED = new HashMap<>();

  private TestEngines() {}

  public static Engine reference() {
    return new ReferenceEngine("reference");
  }

  public static Engine postgres() {
    return shared("postgres", TestServers.postgres());
  }

  public static Engine mysql() {
    return shared("mysql", TestServers.mysql());
  }

  public static Engine mariadb() {
    return shared("mariadb", TestServers.mariadb());
  }

  /** The engine of that name, for tests that take it as a parameter. */
  public static Engine named(String id) {
    return switch (id) {
      case "reference" -> reference();
      case "postgres" -> postgres();
      case "mysql" -> mysql();
      case "mariadb" -> mariadb();
      default -> throw new IllegalArgumentException(id);
    };
  }

  /** A new engine, which the test has to close. */
  public static Engine connect(String id, Endpoint endpoint) {
    return ServerEngines.connect(id, EngineInfo.Source.URL, endpoint.url(), endpoint.credentials());
  }

  private static synchronized Engine shared(String id, TestServer server) {
    return CONNECTED.computeIfAbsent(id, unused -> connect(id, server.endpoint()));
  }
}
