package dev.isodiff.family.postgres;

import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Wait;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sees to it that a waiter has made its one check for deadlock before a later step can close a
 * cycle, so that the session that closes it loses, as it does for a person at two terminals.
 *
 * <p>Where the account may set it up, the waiter checks after 1 ms and reports that it has.
 * Otherwise there is only the clock, and a step is held back until {@code deadlock_timeout} has
 * passed, but only if that step could close a cycle.
 */
final class DeadlockChecks {
  /** Succeeds, and changes nothing, if the account may ask for reports. */
  static final String TRY_SETTINGS =
      "SET LOCAL deadlock_timeout = 1; SET LOCAL log_lock_waits = on; SET LOCAL lc_messages = 'C'";

  private static final String REPORTING =
      "-c deadlock_timeout=1 -c log_lock_waits=on -c lc_messages=C -c client_min_messages=log";

  /** Time for a backend to get the processor once its timer has run out. */
  private static final long MARGIN_MILLIS = 300;

  private static final Pattern SETTINGS =
      Pattern.compile("deadlock_timeout|log_lock_waits|lc_messages|client_min_messages");
  private static final Pattern NEW_TIMEOUT =
      Pattern.compile("deadlock_timeout\\W*(?:to)?\\W*(\\d{1,9}) ?(ms|s|min|h|d)?");
  private static final Pattern ENDS_TRANSACTION =
      Pattern.compile("(?i)\\s*(commit|end|rollback|abort)[\\s;]*");

  private record TimedWait(Set<Long> holders, long checkedAt) {}

  private final boolean enabled;
  private final boolean reported;
  private final long timeoutMillis;

  /**
   * The timeouts of sessions whose script has touched the settings, so that reports may not come.
   */
  private final Map<PostgresConnection, Long> ownTimeouts = new HashMap<>();

  private final Map<PostgresConnection, TimedWait> waits = new HashMap<>();

  private DeadlockChecks(boolean enabled, boolean reported, long timeoutMillis) {
    this.enabled = enabled;
    this.reported = reported;
    this.timeoutMillis = timeoutMillis;
  }

  static DeadlockChecks of(boolean reported, long serverTimeoutMillis) {
    return new DeadlockChecks(true, reported, reported ? 1 : serverTimeoutMillis);
  }

  /** Leaves the checks to the server's own timing, as isolationtester does. */
  static DeadlockChecks ignored() {
    return new DeadlockChecks(false, false, 0);
  }

  PostgresAddress configure(PostgresAddress address) {
    return reported ? address.withSettings(REPORTING) : address;
  }

  void forget(PostgresConnection connection) {
    ownTimeouts.remove(connection);
    waits.remove(connection);
  }

  /**
   * Takes a reading of one statement, and says whether the next step need not wait for its check.
   */
  boolean observe(PostgresConnection connection, Set<Long> holders) {
    if (!enabled) {
      return true;
    }
    boolean byReport = reported && !ownTimeouts.containsKey(connection);
    TimedWait known = waits.get(connection);
    if (holders.isEmpty()) {
      waits.remove(connection);
    } else if (known == null || !known.holders().equals(holders)) {
      long delay = byReport ? 0 : millisUntilChecked(connection);
      waits.put(
          connection,
          new TimedWait(holders, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(delay)));
    }
    return !byReport || connection.reportedStillWaiting();
  }

  private long millisUntilChecked(PostgresConnection connection) {
    Long own = ownTimeouts.get(connection);
    if (own == null) {
      return timeoutMillis + MARGIN_MILLIS;
    }
    return own > Wait.LONGEST_AWAITED_CHECK.toMillis() ? 0 : own + MARGIN_MILLIS;
  }

  void beforeSend(PostgresConnection connection, String sql) {
    if (!enabled) {
      return;
    }
    noteSettings(connection, sql.toLowerCase(Locale.ROOT));
    waits.keySet().removeIf(waiter -> !waiter.mayBeRunning());
    if (couldCloseCycle(connection, sql)) {
      for (TimedWait wait : waits.values()) {
        PollBackoff.sleep(Duration.ofNanos(wait.checkedAt() - System.nanoTime()));
      }
    }
  }

  /** Only a session that somebody waits for can: itself, or by freeing one waiter of several. */
  private boolean couldCloseCycle(PostgresConnection connection, String sql) {
    return !waits.isEmpty()
        && waits.values().stream().anyMatch(wait -> wait.holders().contains(connection.id()))
        && (waits.size() > 1 || !ENDS_TRANSACTION.matcher(sql).matches());
  }

  private void noteSettings(PostgresConnection connection, String sql) {
    if (sql.indexOf('_') < 0 || !SETTINGS.matcher(sql).find()) {
      return;
    }
    ownTimeouts.putIfAbsent(connection, timeoutMillis);
    Matcher set = NEW_TIMEOUT.matcher(sql);
    if (set.find()) {
      long unit =
          switch (String.valueOf(set.group(2))) {
            case "s" -> 1000;
            case "min", "h", "d" -> 60_000;
            default -> 1;
          };
      ownTimeouts.put(connection, Long.parseLong(set.group(1)) * unit);
    }
  }
}
