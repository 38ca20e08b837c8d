package dev.isodiff.family.reference;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a file of requests, one a line. */
final class Requests {
  /** SIREAD locks tell which scan was chosen, and how far it read. */
  private static final String READ_LOCKS =
      "SELECT relation::regclass::text, locktype, page, tuple FROM pg_locks"
          + " WHERE mode = 'SIReadLock' AND pid = pg_backend_pid() ORDER BY 1, 2, 3, 4";

  private Requests() {}

  /**
   * A line that starts with a question mark is run at serializable, its locks shown, and undone.
   */
  static List<String> in(String resource) throws IOException {
    return lines(resource).stream()
        .map(
            line ->
                line.startsWith("?")
                    ? "BEGIN ISOLATION LEVEL SERIALIZABLE;%s; %s; ROLLBACK"
                        .formatted(line.substring(1), READ_LOCKS)
                    : line)
        .toList();
  }

  static List<String> lines(String resource) throws IOException {
    try (InputStream file = Requests.class.getResourceAsStream(resource)) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("--"))
          .toList();
    }
  }
}
