package dev.isodiff.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What a test needs from the machine. A missing one skips the test, except in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Skips the test with that reason unless the need is met; with {@code CI=true}, fails it. */
  public static void require(boolean met, String reason) {
    if (met) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      fail("CI skips nothing, but " + reason);
    }
    abort(reason);
  }

  public static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  /** The first of the named programs that is installed. */
  public static Path program(String... names) {
    String[] folders =
        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator);
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(name -> Arrays.stream(folders).map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " is not installed");
    return found.orElseThrow();
  }
}
