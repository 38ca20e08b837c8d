package dev.isodiff.server;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A server that runs from binaries in the cache, with no Docker and no installation. */
interface EmbeddedServer {
  /** The embedded server of that product, if one is published for this machine. */
  static Optional<EmbeddedServer> of(Product product, Host host) {
    return switch (product) {
      case POSTGRES -> EmbeddedPostgres.forThisPlatform(host);
      case MYSQL -> EmbeddedMysql.forThisPlatform(host);
      case MARIADB -> Optional.empty();
    };
  }

  static String noneHere() {
    return "there is no embedded server for " + Host.platform() + "; use Docker or a JDBC URL";
  }

  /** Product and version, for messages. Reports use what the running server says. */
  String title();

  /** What is not on this machine yet, and whether the first start can get it. */
  List<Checkup.Finding> needs();

  /** The options that set our server apart from one with default settings. */
  List<String> tuning();

  Server start(List<String> tuning) throws IOException;
}
