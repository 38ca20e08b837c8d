package dev.isodiff.provision.host;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The machine on which servers start.
 *
 * @param progress told of anything that takes more than a moment, such as a download
 */
public record Host(Map<String, String> environment, Consumer<String> progress) {
  /** The variable that keeps isodiff from using a database server that is on the PATH. */
  public static final String NO_INSTALLED_SERVERS = "ISODIFF_NO_INSTALLED_SERVERS";

  /** The operating systems that matter to the choice of binaries. */
  public enum OperatingSystem {
    LINUX,
    MACOS,
    OTHER
  }

  /** Where downloads and initialised data folders are kept from one run to the next. */
  public Path cacheFolder() {
    return variable("ISODIFF_CACHE")
        .map(Path::of)
        .or(() -> variable("XDG_CACHE_HOME").map(cache -> Path.of(cache, "isodiff")))
        .orElseGet(() -> home().resolve(".cache").resolve("isodiff"))
        .toAbsolutePath();
  }

  public Path temporaryFolder() {
    return Path.of(variable("TMPDIR").orElse(System.getProperty("java.io.tmpdir")))
        .toAbsolutePath();
  }

  public Path home() {
    return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** Looks the program up on the PATH. */
  public Optional<Path> program(String name) {
    return onPath(name).findFirst();
  }

  /**
   * Every server program of that name on the PATH, unless {@link #NO_INSTALLED_SERVERS} is set. A
   * relative folder on the PATH is skipped, so that the working folder cannot supply a server.
   */
  public List<Path> installedServers(String name) {
    return variable(NO_INSTALLED_SERVERS).isPresent()
        ? List.of()
        : onPath(name).filter(Path::isAbsolute).toList();
  }

  private Stream<Path> onPath(String name) {
    return variable("PATH").stream()
        .flatMap(path -> Arrays.stream(path.split(File.pathSeparator)))
        .map(folder -> Path.of(folder, name))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
  }

  public static OperatingSystem operatingSystem() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (name.startsWith("linux")) {
      return OperatingSystem.LINUX;
    }
    return name.startsWith("mac") ? OperatingSystem.MACOS : OperatingSystem.OTHER;
  }

  /** {@code amd64}, {@code aarch64} and so on. */
  public static String architecture() {
    return System.getProperty("os.arch").replace("x86_64", "amd64");
  }

  public static String platform() {
    return System.getProperty("os.name") + " " + architecture();
  }
}
