package dev.isodiff.server;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The machine on which servers start.
 *
 * @param progress told of anything that takes more than a moment, such as a download
 */
public record Host(Map<String, String> environment, Consumer<String> progress) {
  /** The operating systems that matter to the choice of binaries. */
  enum OperatingSystem {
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

  Path home() {
    return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** Looks the program up on the PATH. */
  public Optional<Path> program(String name) {
    return variable("PATH").stream()
        .flatMap(path -> Arrays.stream(path.split(File.pathSeparator)))
        .map(folder -> Path.of(folder, name))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  static OperatingSystem operatingSystem() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (name.startsWith("linux")) {
      return OperatingSystem.LINUX;
    }
    return name.startsWith("mac") ? OperatingSystem.MACOS : OperatingSystem.OTHER;
  }

  /** {@code amd64}, {@code aarch64} and so on. */
  static String architecture() {
    return System.getProperty("os.arch").replace("x86_64", "amd64");
  }

  public static String platform() {
    return System.getProperty("os.name") + " " + architecture();
  }
}
