package dev.isodiff.family.mysql;

import dev.isodiff.family.Provisioning;
import dev.isodiff.provision.container.ContainerImage;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.AdminLogin;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** MySQL's image, embedded servers and URLs, and the settings of the servers that we start. */
public class MysqlProvisioning implements Provisioning {
  /**
   * These give up durability and whatever depends on the machine. None changes locks or visibility.
   * The binary log stays as it is by default, because it changes what a transaction sees. A server
   * that does not know a {@code loose} option, such as MariaDB, ignores it.
   */
  public static final List<String> TUNING =
      List.of(
          "--sync-binlog=0",
          // A long exploration would otherwise fill the disk with its binary log.
          "--max-binlog-size=64M",
          "--loose-binlog-expire-logs-seconds=60",
          "--innodb-flush-log-at-trx-commit=0",
          "--loose-innodb-doublewrite=0",
          "--loose-mysqlx=OFF",
          "--max-connections=300",
          "--default-time-zone=+00:00");

  @Override
  public String urlPrefix() {
    return "jdbc:mysql:";
  }

  @Override
  public String passwordVariable() {
    return "MYSQL_PWD";
  }

  /** Only root may read performance_schema, which tells who waits. */
  @Override
  public AdminLogin adminLogin() {
    // This driver's timeout is in milliseconds.
    return new AdminLogin(
        "jdbc:mysql://%s/?sslMode=DISABLED&allowPublicKeyRetrieval=true",
        "root", Map.of("socketTimeout", "5000"));
  }

  @Override
  public ContainerImage image() {
    return imageLikeMysql("mysql", "8.4");
  }

  @Override
  public List<String> unflushedOptions() {
    return List.of(
        "--sync-binlog=0",
        "--innodb-flush-log-at-trx-commit=0",
        "--loose-innodb-doublewrite=0",
        "--innodb-flush-method=nosync",
        "--debug-no-sync");
  }

  /** An image that takes the variables and options of MySQL's. */
  protected static ContainerImage imageLikeMysql(String repository, String defaultTag) {
    // Where DNS does not answer, looking up the client's name holds up each login.
    List<String> options =
        Stream.concat(TUNING.stream(), Stream.of("--skip-name-resolve")).toList();
    return new ContainerImage(
        repository,
        defaultTag,
        3306,
        "MYSQL_ROOT_PASSWORD",
        Map.of(),
        options,
        Pattern.compile("port: 3306\\b"));
  }

  @Override
  public List<EmbeddedServer> embeddedServers(Host host) {
    return Stream.concat(
            InstalledMysql.newerThan(EmbeddedMysql.VERSION, host).stream(),
            EmbeddedMysql.forThisPlatform(host).stream())
        .toList();
  }
}
