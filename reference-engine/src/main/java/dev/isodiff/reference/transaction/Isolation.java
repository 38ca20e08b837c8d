package dev.isodiff.reference.transaction;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The four levels that SQL can name. */
public enum Isolation {
  READ_UNCOMMITTED,
  READ_COMMITTED,
  REPEATABLE_READ,
  SERIALIZABLE;

  public static Optional<Isolation> named(String words) {
    return Arrays.stream(values()).filter(each -> each.words().equalsIgnoreCase(words)).findFirst();
  }

  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Whether one snapshot serves the whole transaction. */
  public boolean keepsSnapshot() {
    return this == REPEATABLE_READ || this == SERIALIZABLE;
  }
}
