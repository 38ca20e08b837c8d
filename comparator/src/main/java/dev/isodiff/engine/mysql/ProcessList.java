package dev.isodiff.engine.mysql;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.scratch.Link;
import dev.isodiff.engine.scratch.Scratch.Blocked;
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
  private static final Pattern NAMED_LOCK = Pattern.compile("(?i)get_lock\\s*\\(\\s*('[^'\\\\]*')");
  private static final Pattern WANTS_TABLE_ALONE =
      Pattern.compile("(?i)\\s*(alter|create|drop|rename|truncate|lock|optimize|flush)\\b");

  private final Link monitor;
  private List<Long> lastActivity = List.of();
  private long steadySince;

  ProcessList(Link monitor) {
    this.monitor = monitor;
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlLink> inFlight, List<MysqlLink> sessions) {
    Set<Long> asleep = new HashSet<>();
    for (List<String> row : monitor.query("SELECT id, state FROM information_schema.processlist")) {
      if (PerformanceSchema.METADATA_WAIT.matcher(row.get(1)).matches()) {
        asleep.add(Long.valueOf(row.get(0)));
      }
    }
    boolean steady = isSteady(inFlight, asleep, sessions);
    Map<Long, Blocked> waits = new HashMap<>();
    for (MysqlLink link : inFlight) {
      boolean undisturbed =
          inFlight.size() == 1 && sessions.stream().noneMatch(other -> isLater(other, link));
      if (asleep.contains(link.id()) && (steady || undisturbed)) {
        waits.put(link.id(), new Blocked(holders(link, inFlight, sessions), true, "metadata"));
      }
    }
    return waits;
  }

  private boolean isSteady(List<MysqlLink> inFlight, Set<Long> asleep, List<MysqlLink> sessions) {
    List<Long> activity =
        sessions.stream()
            .flatMap(
                link ->
                    Stream.of(
                        link.sentAt(),
                        inFlight.contains(link) ? 1L : 0,
                        asleep.contains(link.id()) ? 1L : 0))
            .toList();
    if (!activity.equals(lastActivity)) {
      lastActivity = activity;
      steadySince = System.nanoTime();
    }
    return System.nanoTime() - steadySince > STEADY.toNanos();
  }

  private Set<Long> holders(MysqlLink waiter, List<MysqlLink> inFlight, List<MysqlLink> sessions) {
    Matcher named = NAMED_LOCK.matcher(waiter.lastSent());
    if (named.find()) {
      String holder = monitor.value("SELECT IS_USED_LOCK(" + named.group(1) + ")");
      if (!holder.isEmpty() && Long.parseLong(holder) != waiter.id()) {
        return Set.of(Long.valueOf(holder));
      }
    }
    Predicate<MysqlLink> ahead = link -> inFlight.contains(link) && isLater(waiter, link);
    Predicate<MysqlLink> idle = link -> !inFlight.contains(link);
    List<Predicate<MysqlLink>> likeliestFirst =
        List.of(
            ahead.and(link -> wantsTableAlone(link) && !wantsTableAlone(waiter)),
            idle.and(MysqlLink::inTransaction),
            ahead,
            idle);
    for (Predicate<MysqlLink> mayHold : likeliestFirst) {
      Set<Long> holders = sessions.stream().filter(mayHold).map(Link::id).collect(toSet());
      if (!holders.isEmpty()) {
        return holders;
      }
    }
    return Set.of();
  }

  private static boolean wantsTableAlone(MysqlLink link) {
    return WANTS_TABLE_ALONE.matcher(link.lastSent()).lookingAt();
  }

  private static boolean isLater(MysqlLink one, MysqlLink other) {
    return one.sentAt() - other.sentAt() > 0;
  }
}
