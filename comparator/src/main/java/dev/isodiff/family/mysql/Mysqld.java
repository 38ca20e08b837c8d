package dev.isodiff.family.mysql;

import dev.isodiff.provision.embedded.Launch;
import dev.isodiff.provision.embedded.SharedLibraries;
import dev.isodiff.provision.host.FolderCache;
import dev.isodiff.provision.host.Folders;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.provision.host.ServerFolder;
import dev.isodiff.provision.url.AdminLogin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the server program of MySQL or MariaDB. Initialising a data directory takes seconds, so that
 * is done once, into the cache, and each start copies the result.
 *
 * @param options those that every run of this program needs
 * @param libraries those that isodiff supplies where the machine lacks them
 */
public record Mysqld(
    Host host, ServerFolder folder, Path program, List<String> options, SharedLibraries libraries) {
  /** For a program whose libraries the machine has. */
  public Mysqld(Host host, ServerFolder folder, Path program, List<String> options) {
    this(host, folder, program, options, new SharedLibraries(host, List.of()));
  }

  /** The release series of a version: 8.0 for 8.0.15. */
  public static String seriesOf(String version) {
    return version.substring(0, version.lastIndexOf('.'));
  }

  /**
   * The cached data directory, which is initialised first if need be.
   *
   * @param name of the cache entry. It must change with the program and with the arguments.
   * @param title the product and version, for messages
   * @param arguments make the program initialise a data directory and exit
   * @param input what it reads meanwhile
   */
  public Path template(String name, String title, List<String> arguments, String input)
      throws IOException {
    FolderCache.Filler initialise =
        entry -> {
          host.progress().accept("Preparing " + title + ", for the first use only");
          List<String> all = new ArrayList<>(arguments);
          all.add("--datadir=" + Files.createDirectory(entry.resolve("data")));
          all.add("--tmpdir=" + folder.serverFiles());
          Programs.run("initialising " + title, command(all), input);
        };
    return new FolderCache(host).get(name, initialise).resolve("data");
  }

  /**
   * Copies the template into the server's folder.
   *
   * @param accountSql sets root's password. The server runs it before it lets any client in.
   */
  public Launch launch(Path template, List<String> tuning, String accountSql) throws IOException {
    Path data = folder.serverFiles().resolve("data");
    Folders.copy(template, data);
    Path init = Files.writeString(folder.serverFiles().resolve("init.sql"), accountSql);
    return new Launch(port -> command(serverArguments(tuning, data, init, port)), "KILL");
  }

  private static List<String> serverArguments(List<String> tuning, Path data, Path init, int port) {
    List<String> arguments = new ArrayList<>(tuning);
    arguments.addAll(
        List.of(
            "--datadir=" + data,
            "--init-file=" + init,
            "--port=" + port,
            "--bind-address=" + AdminLogin.LOOPBACK,
            // Relative to the data directory, since a socket's path has to be short.
            "--socket=mysql.sock",
            "--tmpdir=" + data.getParent()));
    return arguments;
  }

  ProcessBuilder command(List<String> arguments) {
    // Any user but root ignores --user, and root cannot start without it.
    List<String> words =
        new ArrayList<>(List.of(program.toString(), "--no-defaults", "--user=root"));
    words.addAll(options);
    words.addAll(arguments);
    return libraries.visibleTo(Programs.serverCommand(host, folder.path(), words));
  }
}
