package dev.isodiff.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the machine's own mariadbd on a throw-away data folder, as the embedded servers are. */
public final class InstalledMariadb {
  private InstalledMariadb() {}

  public static Server start(Host host, Path mariadbd) throws IOException {
    return ServerProcess.start(host, folder -> prepare(host, folder, mariadbd));
  }

  private static ServerProcess.Launch prepare(Host host, RunFolder folder, Path mariadbd)
      throws IOException {
    Path data = Files.createDirectory(folder.serverFiles().resolve("data"));
    String password = Passwords.random();
    Programs.run(
        "initialising MariaDB",
        command(host, folder, mariadbd, "--bootstrap"),
        systemTables(mariadbd));
    Path init = data.resolveSibling("init.sql");
    Files.writeString(
        init,
        """
        CREATE OR REPLACE USER root@'127.0.0.1' IDENTIFIED BY '%s';
        GRANT ALL ON *.* TO root@'127.0.0.1' WITH GRANT OPTION;
        """
            .formatted(password));
    return new ServerProcess.Launch(
        Product.MARIADB,
        password,
        port ->
            command(
                host,
                folder,
                mariadbd,
                "--port=" + port,
                "--bind-address=127.0.0.1",
                "--skip-name-resolve",
                "--socket=mysql.sock",
                "--init-file=" + init),
        "KILL");
  }

  /** What mariadb-install-db feeds the server. That script needs the client's package too. */
  private static String systemTables(Path mariadbd) throws IOException {
    Path share = mariadbd.toRealPath().getParent().resolveSibling("share");
    String product =
        Files.exists(share.resolve("mysql/mysql_system_tables.sql")) ? "mysql" : "mariadb";
    StringBuilder sql =
        new StringBuilder("CREATE DATABASE mysql;\nUSE mysql;\nSET @auth_root_socket = 'root';\n");
    for (String script : List.of("system_tables", "performance_tables", "system_tables_data")) {
      sql.append(Files.readString(share.resolve(product).resolve(product + "_" + script + ".sql")));
    }
    return sql.toString();
  }

  private static ProcessBuilder command(
      Host host, RunFolder folder, Path mariadbd, String... options) {
    ProcessBuilder command =
        Programs.serverCommand(
            host,
            folder.path(),
            new ArrayList<>(
                List.of(
                    mariadbd.toString(),
                    "--no-defaults",
                    "--user=root",
                    "--datadir=" + folder.serverFiles().resolve("data"),
                    "--character-set-server=utf8mb4",
                    "--innodb-log-file-size=16M",
                    "--debug-no-sync")));
    command.command().addAll(Tuning.MYSQL);
    command.command().addAll(List.of(options));
    return command;
  }
}
