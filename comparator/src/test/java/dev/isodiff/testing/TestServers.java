package dev.isodiff.testing;

import dev.isodiff.server.EngineSpec;
import dev.isodiff.server.Host;
import dev.isodiff.server.InstalledMariadb;
import dev.isodiff.server.Product;
import dev.isodiff.server.Provisioner;
import dev.isodiff.server.Server;
import dev.isodiff.server.ServerMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** One real server of each product for the whole JVM, started when a test first asks for it. */
public final class TestServers {
  private static final Host HOST = new Host(System.getenv(), System.err::println);
  private static final Map<Product, TestServer> STARTED = new EnumMap<>(Product.class);

  private TestServers() {}

  public static TestServer postgres() {
    return embedded(Product.POSTGRES);
  }

  public static TestServer mysql() {
    return embedded(Product.MYSQL);
  }

  /** Needs mariadbd, a {@link Prerequisites prerequisite}. */
  public static TestServer mariadb() {
    Path mariadbd = Prerequisites.program("mariadbd");
    return shared(
        Product.MARIADB,
        () -> {
          try {
            return InstalledMariadb.start(HOST, mariadbd);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** The server of that name, for tests that take it as a parameter. */
  public static TestServer named(String id) {
    return switch (id) {
      case "postgres" -> postgres();
      case "mysql" -> mysql();
      case "mariadb" -> mariadb();
      default -> throw new IllegalArgumentException(id);
    };
  }

  /** An embedded server for one test alone, which may kill it and has to close it. */
  public static Server startPrivate(Product product) {
    return new Provisioner(ServerMode.EMBEDDED, HOST)
        .start(new EngineSpec.Stock(product))
        .orElseThrow();
  }

  private static TestServer embedded(Product product) {
    return shared(product, () -> startPrivate(product));
  }

  private static synchronized TestServer shared(Product product, Supplier<Server> start) {
    return STARTED.computeIfAbsent(
        product,
        unused -> {
          Server server = start.get();
          Runtime.getRuntime().addShutdownHook(new Thread(server::close));
          return new TestServer(server.endpoint());
        });
  }
}
