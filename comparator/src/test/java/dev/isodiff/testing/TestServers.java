package dev.isodiff.testing;

import dev.isodiff.family.Families;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.family.mariadb.InstalledMariadb;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One real server of each product for the whole JVM, started when a test first asks for it. */
public final class TestServers {
  private static final Map<String, TestServer> STARTED = new HashMap<>();

  private TestServers() {}

  /** This machine, but with the same embedded MySQL as every other, whatever is on its PATH. */
  public static Host host() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(Host.NO_INSTALLED_SERVERS, "1");
    return new Host(environment, System.err::println);
  }

  public static TestServer postgres() {
    return embedded("postgres");
  }

  public static TestServer mysql() {
    return embedded("mysql");
  }

  /** The machine's own mariadbd, a {@link Prerequisites prerequisite}. */
  public static TestServer mariadb() {
    Path mariadbd = Prerequisites.program("mariadbd");
    return shared(
        mariadbd.toString(),
        () -> {
          InstalledMariadb installed = new InstalledMariadb(host(), mariadbd);
          return start("mariadb", installed, installed.tuning());
        });
  }

  /** The server of that name, for tests that take it as a parameter. */
  public static TestServer named(String id) {
    return id.equals("mariadb") ? mariadb() : embedded(id);
  }

  /** The embedded server that {@code --engine} gives for that word. */
  public static TestServer embedded(String engine) {
    return shared(engine, () -> startPrivate(engine));
  }

  /** An embedded server for one test alone, which may kill it and has to close it. */
  public static Server startPrivate(String engine) {
    return new Provisioner(ServerMode.EMBEDDED, host())
        .start(EngineSpec.parseAll(List.of(engine)).get(0))
        .orElseThrow();
  }

  /** Likewise, but with those options in place of isodiff's tuning. */
  public static Server startUntuned(String family, String... options) {
    return start(
        family, family(family).provisioning().embeddedServers(host()).get(0), List.of(options));
  }

  private static Server start(String family, EmbeddedServer server, List<String> tuning) {
    try {
      return new Provisioner(ServerMode.EMBEDDED, host())
          .startEmbedded(family(family), server, tuning);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ServerFamily family(String id) {
    return (ServerFamily) Families.named(id).orElseThrow();
  }

  private static synchronized TestServer shared(String key, Supplier<Server> start) {
    return STARTED.computeIfAbsent(
        key,
        unused -> {
          Server server = start.get();
          Runtime.getRuntime().addShutdownHook(new Thread(server::close));
          return new TestServer(server.endpoint());
        });
  }
}
