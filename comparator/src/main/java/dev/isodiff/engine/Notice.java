package dev.isodiff.engine;

import java.util.Optional;

/**
 * A message that is no error.
 *
 * @param severity such as {@code NOTICE} or {@code WARNING}
 * @param statement which of its request's statements raised it, counted from 0
 */
public record Notice(
    String severity,
    String message,
    Optional<String> detail,
    Optional<String> hint,
    int statement) {
  /** A notice from the first statement of a request. */
  public Notice(String severity, String message, Optional<String> detail, Optional<String> hint) {
    this(severity, message, detail, hint, 0);
  }
}
