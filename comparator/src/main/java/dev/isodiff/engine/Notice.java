package dev.isodiff.engine;

import java.util.Optional;

/**
 * A message that is no error.
 *
 * @param severity such as {@code NOTICE} or {@code WARNING}
 */
public record Notice(
    String severity, String message, Optional<String> detail, Optional<String> hint) {}
