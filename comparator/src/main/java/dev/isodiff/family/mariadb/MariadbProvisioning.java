package dev.isodiff.family.mariadb;

import dev.isodiff.family.mysql.MysqlProvisioning;
import dev.isodiff.provision.container.ContainerImage;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import java.util.List;

/** MariaDB is provided as MySQL is, with an image, an embedded server and URLs of its own. */
final class MariadbProvisioning extends MysqlProvisioning {
  @Override
  public String urlPrefix() {
    return "jdbc:mariadb:";
  }

  @Override
  public ContainerImage image() {
    return imageLikeMysql("mariadb", "11.4");
  }

  @Override
  public List<EmbeddedServer> embeddedServers(Host host) {
    return Host.platform().equals("Linux amd64") ? List.of(new EmbeddedMariadb(host)) : List.of();
  }
}
