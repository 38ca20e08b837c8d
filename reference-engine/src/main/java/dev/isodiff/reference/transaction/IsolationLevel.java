package dev.isodiff.reference.transaction;

import java.util.Locale;
import java.util.Optional;

/** The four levels that SQL can name. */
public enum IsolationLevel {
  READ_UNCOMMITTED,
  READ_COMMITTED,
  REPEATABLE_READ,
  SERIALIZABLE;

  private final String words = name().toLowerCase(Locale.ROOT).replace('_', ' ');

  public static Optional<IsolationLevel> named(String words) {
    for (IsolationLevel level : values()) {
      if (level.words.equalsIgnoreCase(words)) {
        return Optional.of(level);
      }
    }
    return Optional.empty();
  }

  public String words() {
    return words;
  }

  /**
   * Whether one snapshot serves the whole transaction, as {@code IsolationUsesXactSnapshot} tells.
   */
  boolean usesTransactionSnapshot() {
    return this == REPEATABLE_READ || this == SERIALIZABLE;
  }
}
