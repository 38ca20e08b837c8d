package dev.isodiff.benchmark;

import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the programs that are timed. */
public final class Installation {
  private static final String TESTER_IN_LIBRARIES = "pgxs/src/test/isolation/isolationtester";
  private static final String BUILD_IN_CHECKOUT = "target/launcher";

  private Installation() {}

  /** The script that a user calls: in a checkout, the one that first looks for changed sources. */
  public static Optional<Path> launcher() {
    return Optional.ofNullable(System.getProperty("isodiff.home"))
        .map(Path::of)
        .map(
            home ->
                home.endsWith(BUILD_IN_CHECKOUT)
                    ? home.resolve("../../isodiff").normalize()
                    : home.resolve("bin/isodiff"))
        .filter(Files::isExecutable);
  }

  /** Debian's PATH has a wrapper of that name even where the program is missing, so it is tried. */
  public static Optional<Path> pgbench(Host host) throws IOException {
    Optional<Path> onPath = host.program("pgbench");
    boolean runs =
        onPath.isPresent()
            && Programs.attempt(
                    Programs.command(
                        host,
                        host.temporaryFolder(),
                        List.of(onPath.get().toString(), "--version")),
                    "")
                .succeeded();
    return runs ? onPath : Optional.empty();
  }

  /** Looks on the PATH, and then where pg_config says that PostgreSQL's libraries are. */
  public static Optional<Path> isolationtester(Host host) throws IOException {
    Optional<Path> onPath = host.program("isolationtester");
    Optional<Path> config = host.program("pg_config");
    if (onPath.isPresent() || config.isEmpty()) {
      return onPath;
    }
    Programs.Exit libraries =
        Programs.attempt(
            Programs.command(
                host, host.temporaryFolder(), List.of(config.get().toString(), "--pkglibdir")),
            "");
    return Optional.of(libraries)
        .filter(Programs.Exit::succeeded)
        .map(ended -> Path.of(ended.output().strip(), TESTER_IN_LIBRARIES))
        .filter(Files::isExecutable);
  }
}
