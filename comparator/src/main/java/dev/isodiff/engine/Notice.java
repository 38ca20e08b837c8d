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
  /** The severity of a remark of isodiff's own. */
  public static final String NOTE = "NOTE";

  /** The severity under which an engine hands over what LISTEN receives. */
  public static final String NOTIFY = "NOTIFY";

  /** A notice from the first statement of a request. */
  public Notice(String severity, String message, Optional<String> detail, Optional<String> hint) {
    this(severity, message, detail, hint, 0);
  }
}
