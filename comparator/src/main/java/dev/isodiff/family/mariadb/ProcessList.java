package dev.isodiff.family.mariadb;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.scratch.ScratchAdapter.Blocked;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.mysql.MysqlConnection;
import dev.isodiff.family.mysql.WaitReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads waits for metadata locks and GET_LOCK on MariaDB, where only a thread's state shows them.
 *
 * <p>A thread that has been granted its lock keeps that state until it next runs. So where anything
 * could have freed it, the state counts only once it has been steady for a while. The server names
 * the holder of a GET_LOCK, but not of a table: those named are the sessions that may hold it.
 */
final class ProcessList implements WaitReader {
  private static final Duration STEADY = Duration.ofMillis(300);
  static final Pattern NAMED_LOCK = Pattern.compile("(?i)get_lock\\s*\\(\\s*('[^'\\\\]*')");
  private static final Pattern WANTS_TABLE_ALONE =
      Pattern.compile("(?i)\\s*(alter|create|drop|rename|truncate|lock|optimize|flush)\\b");

  private final ServerConnection monitor;
  private List<Long> lastActivity = List.of();
  private long steadySince;

  ProcessList(ServerConnection monitor) {
    this.monitor = monitor;
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlConnection> inFlight, List<MysqlConnection> sessions) {
    Set<Long> asleep = new HashSet<>();
    for (List<String> row : monitor.query("SELECT id, state FROM information_schema.processlist")) {
      if (METADATA_WAIT.matcher(row.get(1)).matches()) {
        asleep.add(Long.valueOf(row.get(0)));
      }
    }
    boolean steady = isSteady(inFlight, asleep, sessions);
    Map<Long, Blocked> waits = new HashMap<>();
    for (MysqlConnection connection : inFlight) {
      boolean undisturbed =
          inFlight.size() == 1 && sessions.stream().noneMatch(other -> isLater(other, connection));
      if (asleep.contains(connection.id()) && (steady || undisturbed)) {
        waits.put(
            connection.id(),
            new Blocked(holders(connection, inFlight, sessions), true, "metadata"));
      }
    }
    return waits;
  }

  private boolean isSteady(
      List<MysqlConnection> inFlight, Set<Long> asleep, List<MysqlConnection> sessions) {
    List<Long> activity =
        sessions.stream()
            .flatMap(
                connection ->
                    Stream.of(
                        connection.sentAt(),
                        inFlight.contains(connection) ? 1L : 0,
                        asleep.contains(connection.id()) ? 1L : 0))
            .toList();
    if (!activity.equals(lastActivity)) {
      lastActivity = activity;
      steadySince = System.nanoTime();
    }
    return System.nanoTime() - steadySince > STEADY.toNanos();
  }

  private Set<Long> holders(
      MysqlConnection waiter, List<MysqlConnection> inFlight, List<MysqlConnection> sessions) {
    Matcher named = NAMED_LOCK.matcher(waiter.lastSent());
    if (named.find()) {
      String holder = monitor.value("SELECT IS_USED_LOCK(" + named.group(1) + ")");
      if (!holder.isEmpty() && Long.parseLong(holder) != waiter.id()) {
        return Set.of(Long.valueOf(holder));
      }
    }
    Predicate<MysqlConnection> ahead =
        connection -> inFlight.contains(connection) && isLater(waiter, connection);
    Predicate<MysqlConnection> idle = connection -> !inFlight.contains(connection);
    List<Predicate<MysqlConnection>> likeliestFirst =
        List.of(
            ahead.and(connection -> wantsTableAlone(connection) && !wantsTableAlone(waiter)),
            idle.and(MysqlConnection::inTransaction),
            ahead,
            idle);
    for (Predicate<MysqlConnection> mayHold : likeliestFirst) {
      Set<Long> holders =
          sessions.stream().filter(mayHold).map(ServerConnection::id).collect(toSet());
      if (!holders.isEmpty()) {
        return holders;
      }
    }
    return Set.of();
  }

  private static boolean wantsTableAlone(MysqlConnection connection) {
    return WANTS_TABLE_ALONE.matcher(connection.lastSent()).lookingAt();
  }

  private static boolean isLater(MysqlConnection one, MysqlConnection other) {
    return one.sentAt() - other.sentAt() > 0;
  }
}
