package dev.isodiff.family.mariadb;

import dev.isodiff.family.mysql.Mysqld;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.embedded.Launch;
import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.ServerFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The machine's own mariadbd, run as the embedded one is. It gives the tests a second version. */
public record InstalledMariadb(Host host, Path program) implements EmbeddedServer {
  @Override
  public String version() {
    return "installed";
  }

  @Override
  public String series() {
    return version();
  }

  @Override
  public List<Availability> needs() {
    return List.of();
  }

  @Override
  public List<String> tuning() {
    return EmbeddedMariadb.TUNING;
  }

  @Override
  public Launch prepare(ServerFolder folder, List<String> tuning, String password)
      throws IOException {
    Path share = program.toRealPath().getParent().resolveSibling("share");
    String prefix =
        Files.exists(share.resolve("mysql/mysql_system_tables.sql"))
            ? "mysql/mysql_"
            : "mariadb/mariadb_";
    List<Path> scripts =
        Stream.of("system_tables", "performance_tables", "system_tables_data")
            .map(script -> share.resolve(prefix + script + ".sql"))
            .toList();
    Mysqld mariadbd = new Mysqld(host, folder, program, EmbeddedMariadb.AS_PACKAGED);
    String name = "mariadb-installed-" + Files.getLastModifiedTime(program).toMillis() + "-data";
    return mariadbd.launch(
        EmbeddedMariadb.bootstrap(mariadbd, name, version(), scripts),
        tuning,
        EmbeddedMariadb.accountSql(password));
  }
}
