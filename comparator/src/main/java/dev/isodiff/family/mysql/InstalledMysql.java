package dev.isodiff.family.mysql;

import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.embedded.Launch;
import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.FileProblems;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.provision.host.ServerFolder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A MySQL from the PATH, run on a throw-away data directory. The machine's own configuration, data
 * and running server are left alone.
 */
record InstalledMysql(Host host, Path program, String version) implements EmbeddedServer {
  private static final Pattern VERSION_LINE =
      Pattern.compile("\\sVer (\\d{1,4}\\.\\d{1,4}\\.\\d{1,4})(.*)");

  /** Other products that install a program called mysqld. */
  private static final Pattern FORK = Pattern.compile("MariaDB|Percona");

  private static final Duration VERSION_TIMEOUT = Duration.ofSeconds(20);

  /** Small redo logs make the copy quick. Version 8.0.30 replaced one option by the other. */
  private static final List<String> STORAGE =
      List.of(
          "--loose-innodb-log-file-size=16M",
          "--loose-innodb-redo-log-capacity=32M",
          "--innodb-flush-method=nosync",
          "--innodb-use-native-aio=0");

  /**
   * Each mysqld on the PATH that says that it is a MySQL after that version, in the PATH's order.
   */
  static List<EmbeddedServer> newerThan(String oldest, Host host) {
    List<EmbeddedServer> found = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path program : host.installedServers("mysqld")) {
      try {
        if (seen.add(program.toRealPath())) {
          askVersion(program, host)
              .filter(version -> Arrays.compare(parts(version), parts(oldest)) > 0)
              .ifPresent(version -> found.add(new InstalledMysql(host, program, version)));
        }
      } catch (InterruptedIOException e) {
        break;
      } catch (IOException e) {
        host.progress().accept(program + " is not used: " + FileProblems.describe(e));
      }
    }
    return found;
  }

  /** Empty if the program is another product. */
  private static Optional<String> askVersion(Path program, Host host) throws IOException {
    List<String> words = List.of(program.toString(), "--no-defaults", "--version");
    Programs.Exit exit =
        Programs.attempt(
            Programs.serverCommand(host, host.temporaryFolder(), words), "", VERSION_TIMEOUT);
    Matcher line = VERSION_LINE.matcher(exit.output());
    if (!exit.succeeded() || !line.find()) {
      throw new IOException("it does not state its version:" + Programs.lastLines(exit.output()));
    }
    return FORK.matcher(line.group(2)).find() ? Optional.empty() : Optional.of(line.group(1));
  }

  private static int[] parts(String version) {
    return Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
  }

  @Override
  public String series() {
    return Mysqld.seriesOf(version);
  }

  @Override
  public Optional<Path> installedProgram() {
    return Optional.of(program);
  }

  @Override
  public List<Availability> needs() {
    return List.of();
  }

  @Override
  public List<String> tuning() {
    return Stream.concat(MysqlProvisioning.TUNING.stream(), STORAGE.stream()).toList();
  }

  @Override
  public Launch prepare(ServerFolder folder, List<String> tuning, String password)
      throws IOException {
    // A package's default is a folder of the system's server, which may not exist or not be ours.
    Mysqld mysqld = new Mysqld(host, folder, program, List.of("--secure-file-priv=NULL"));
    List<String> initialise =
        Stream.concat(STORAGE.stream(), Stream.of("--initialize-insecure")).toList();
    // Two builds of one version may not share a data directory.
    String name =
        "mysql-%s-installed-%08x-data"
            .formatted(version, program.toRealPath().toString().hashCode());
    return mysqld.launch(
        mysqld.template(name, "MySQL " + version, initialise, ""),
        tuning,
        "ALTER USER root@localhost IDENTIFIED BY '" + password + "';\n");
  }
}
