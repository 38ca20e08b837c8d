package dev.isodiff.reference.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** The names of all of PostgreSQL's parameters, which tell one that we lack from a mistake. */
final class ParameterNames {
  private static final Set<String> NAMES = read();

  private ParameterNames() {}

  static boolean includes(String name) {
    return NAMES.contains(name);
  }

  private static Set<String> read() {
    try (InputStream list =
        requireNonNull(ParameterNames.class.getResourceAsStream("parameters.txt"))) {
      return Set.of(
          new String(list.readAllBytes(), StandardCharsets.UTF_8).strip().split("\\s+", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
