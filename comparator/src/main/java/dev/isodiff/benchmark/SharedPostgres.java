package dev.isodiff.benchmark;

import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Server;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** An embedded PostgreSQL, started off the clock, that both sides of a row run against. */
final class SharedPostgres implements AutoCloseable {
  private static final String ENGINE = "postgres";

  private final Server server;

  SharedPostgres(Host host) {
    EngineSpec postgres = EngineSpec.parseAll(List.of(ENGINE)).get(0);
    server = new Provisioner(ServerMode.EMBEDDED, host).start(postgres).orElseThrow();
  }

  /** Its value for {@code --engine}. */
  String engine() {
    return ENGINE
        + "="
        + server.endpoint().url()
        + "&user="
        + server.endpoint().user().orElseThrow();
  }

  /** Its address for a program that uses libpq. */
  String uri() {
    return server.endpoint().url().substring("jdbc:".length());
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(server.endpoint().url(), server.endpoint().credentials());
  }

  /** The password goes by the environment, where other users cannot read it. */
  Map<String, String> account() {
    String password = server.endpoint().password().orElseThrow();
    return Map.of(
        "PGUSER",
        server.endpoint().user().orElseThrow(),
        "PGPASSWORD",
        password,
        Endpoint.passwordVariable(ENGINE),
        password);
  }

  @Override
  public void close() {
    server.close();
  }
}
