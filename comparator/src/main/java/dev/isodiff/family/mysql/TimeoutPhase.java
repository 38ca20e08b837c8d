package dev.isodiff.family.mysql;

import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.scratch.ServerConnection;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Makes a short lock timeout repeatable. InnoDB looks for timeouts once a second and counts whole
 * seconds of the clock, so a timeout of 1 s comes after anything from 1 to 3 s. A wait that starts
 * late in a second gets it within 2.35 s, so a session with such a timeout sends only then.
 */
final class TimeoutPhase {
  private static final long EARLIEST_MILLIS = 650;
  private static final long LATEST_MILLIS = 800;
  private static final Pattern SHORT_TIMEOUT =
      Pattern.compile("(?i)innodb_lock_wait_timeout\\s*:?=\\s*\\d\\b");
  private static final Pattern NEVER_WAITS =
      Pattern.compile("(?i)\\s*(begin|start|commit|rollback|savepoint|set)\\b");

  private final ServerConnection monitor;
  private final Set<MysqlConnection> impatient = new HashSet<>();

  TimeoutPhase(ServerConnection monitor) {
    this.monitor = monitor;
  }

  void forget(MysqlConnection connection) {
    impatient.remove(connection);
  }

  /** Holds nothing back while another statement waits, since its timeout is running. */
  void beforeSend(MysqlConnection connection, String sql, Collection<MysqlConnection> connections) {
    if (SHORT_TIMEOUT.matcher(sql).find()) {
      impatient.add(connection);
    }
    if (!impatient.contains(connection)
        || NEVER_WAITS.matcher(sql).lookingAt()
        || connections.stream().anyMatch(MysqlConnection::mayBeRunning)) {
      return;
    }
    long now = Long.parseLong(monitor.value("SELECT MICROSECOND(SYSDATE(6)) DIV 1000"));
    if (now < EARLIEST_MILLIS || now > LATEST_MILLIS) {
      PollBackoff.sleep(Duration.ofMillis(Math.floorMod(EARLIEST_MILLIS - now, 1000)));
    }
  }
}
