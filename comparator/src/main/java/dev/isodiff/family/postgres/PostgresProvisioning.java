package dev.isodiff.family.postgres;

import dev.isodiff.family.Provisioning;
import dev.isodiff.provision.container.ContainerImage;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.AdminLogin;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** PostgreSQL's image, embedded servers and URLs, and the settings of the servers that we start. */
final class PostgresProvisioning implements Provisioning {
  static final List<String> INITDB_OPTIONS = List.of("--locale=C", "--encoding=UTF8");

  /**
   * These give up durability and whatever depends on the machine. None changes locks or visibility.
   *
   * <p>Autovacuum would take locks and change plans at moments of its own, so it is given nothing
   * to do. It is not switched off, because CREATE INDEX then leaves a table's statistics alone,
   * which changes scans and with them what SERIALIZABLE locks.
   */
  static final List<String> TUNING =
      List.of(
          "--fsync=off",
          "--full_page_writes=off",
          // Hint bits are set only once the WAL is flushed, which is otherwise left to a timer.
          "--wal_writer_flush_after=0",
          "--autovacuum_naptime=1d",
          "--autovacuum_vacuum_threshold=2000000000",
          "--autovacuum_analyze_threshold=2000000000",
          "--max_connections=200",
          // The default of 0 refuses PREPARE TRANSACTION. Whoever uses that has raised it too.
          "--max_prepared_transactions=200",
          "--TimeZone=UTC");

  @Override
  public List<String> aliases() {
    return List.of("postgresql");
  }

  @Override
  public String urlPrefix() {
    return "jdbc:postgresql:";
  }

  @Override
  public String passwordVariable() {
    return "PGPASSWORD";
  }

  @Override
  public AdminLogin adminLogin() {
    // This driver's timeout is in seconds.
    return new AdminLogin(
        urlPrefix() + "//%s/postgres?sslmode=disable", "postgres", Map.of("socketTimeout", "5"));
  }

  @Override
  public ContainerImage image() {
    return new ContainerImage(
        "postgres",
        "18",
        5432,
        "POSTGRES_PASSWORD",
        Map.of("POSTGRES_INITDB_ARGS", String.join(" ", INITDB_OPTIONS)),
        TUNING,
        Pattern.compile("listening on IPv"));
  }

  @Override
  public List<String> unflushedOptions() {
    return List.of("--fsync=off", "--full_page_writes=off", "--wal_writer_flush_after=0");
  }

  @Override
  public List<EmbeddedServer> embeddedServers(Host host) {
    return EmbeddedPostgres.forThisPlatform(host);
  }
}
