package dev.isodiff.application;

import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a session's code returned or threw.
 *
 * @param value the value, or the exception without what differs from run to run
 */
public record SessionEnding(Kind kind, String value) {
  private static final Pattern STALE = Pattern.compile("OptimisticLock|StaleState");
  private static final int DEEPEST_CAUSE = 20;

  /** How it ended. */
  public enum Kind {
    RETURNED,
    THREW,
    /** An ORM's version check refused its write. */
    THREW_STALE_VERSION,
    /** An {@link Error}, such as a failed assertion. */
    THREW_ERROR
  }

  static SessionEnding returned(@Nullable Object value) {
    return new SessionEnding(Kind.RETURNED, ValueText.of(value));
  }

  static SessionEnding threw(Throwable thrown) {
    Kind kind = thrown instanceof Error ? Kind.THREW_ERROR : Kind.THREW;
    String detail = Objects.toString(thrown.getMessage(), "");
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
      if (cause instanceof SQLException sql && sql.getSQLState() != null) {
        // A server's message holds process and transaction ids.
        detail = "SQLSTATE " + sql.getSQLState();
      }
      for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
        if (kind == Kind.THREW && STALE.matcher(type.getName()).find()) {
          kind = Kind.THREW_STALE_VERSION;
        }
      }
    }
    return new SessionEnding(
        kind, thrown.getClass().getName() + (detail.isEmpty() ? "" : ": " + detail));
  }

  public String words() {
    return (kind == Kind.RETURNED ? "returned " : "threw ") + value;
  }
}
