package dev.isodiff.provision.embedded;

import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.ServerFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One version of a database server that isodiff can run as a child process. */
public interface EmbeddedServer {
  /** The full version, such as {@code 16.8}. Reports use what the running server says. */
  String version();

  /** The release series, as an image's tag names it: {@code 16}, or {@code 11.4}. */
  String series();

  /** The program, if it is the machine's own and not one that isodiff fetches. */
  default Optional<Path> installedProgram() {
    return Optional.empty();
  }

  /** What is not on this machine yet, and whether the first start can get it. */
  List<Availability> needs();

  /** The options that set this server apart from one with default settings. */
  List<String> tuning();

  /**
   * Fetches the binaries if need be, and puts a fresh data directory into the folder.
   *
   * @param tuning {@link #tuning()}, except in tests that compare it with the defaults
   * @param password for the administrator. No login may work without it.
   */
  Launch prepare(ServerFolder folder, List<String> tuning, String password) throws IOException;
}
