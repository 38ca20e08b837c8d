package dev.isodiff.family;

import dev.isodiff.provision.container.ContainerImage;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.AdminLogin;
import java.util.List;

/**
 * What {@code dev.isodiff.provision} must know of a family to start its servers or to reach one.
 */
public interface Provisioning {
  /** Other words than the family's id that {@code --engine} takes for it. */
  default List<String> aliases() {
    return List.of();
  }

  /**
   * How a user's URL for this family starts, such as {@code jdbc:mariadb:}. It is replaced by
   * {@link ServerFamily#jdbcPrefix} before the driver sees it.
   */
  String urlPrefix();

  /** The environment variable from which the database's own client takes a password. */
  String passwordVariable();

  /** How to log in to a server that isodiff has started, in a container or embedded. */
  AdminLogin adminLogin();

  ContainerImage image();

  /** Those options of its servers that give up durability for speed, in any of its tunings. */
  List<String> unflushedOptions();

  /**
   * The servers that can run on this machine without Docker, the preferred one first: those that
   * are installed here, then the default one, then any other versions. It may run a program to ask
   * for its version, but downloads and starts nothing.
   */
  default List<EmbeddedServer> embeddedServers(Host host) {
    return List.of();
  }
}
