package dev.isodiff.scenario;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a session does after one of its statements has failed. */
public enum OnError {
  /** It sends its next step, as a person at a terminal would. */
  CONTINUE,
  /** It rolls back, and skips the rest of the transaction. */
  ROLLBACK,
  /** The same; after a conflict, the transaction runs again once the other steps are done. */
  RETRY;

  public static Optional<OnError> parse(String text) {
    return Arrays.stream(values()).filter(it -> it.id().equalsIgnoreCase(text.strip())).findFirst();
  }

  /** The spelling in a scenario and in JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
