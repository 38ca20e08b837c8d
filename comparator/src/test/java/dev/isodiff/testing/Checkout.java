package dev.isodiff.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The project's own files, and the shared material beside them. */
public final class Checkout {
  private Checkout() {}

  public static Path home() {
    String home =
        Objects.requireNonNull(
            System.getProperty("isodiff.home"), "run the tests with -Disodiff.home=CHECKOUT");
    return Path.of(home).toAbsolutePath().normalize();
  }

  /** A file or folder under {@code ../shared}, which is a {@link Prerequisites prerequisite}. */
  public static Path shared(String relative) {
    Path path = home().resolveSibling("shared").resolve(relative);
    Prerequisites.require(Files.exists(path), "../shared/" + relative + " is missing");
    return path;
  }
}
