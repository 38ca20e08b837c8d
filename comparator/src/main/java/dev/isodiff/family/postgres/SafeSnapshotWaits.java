package dev.isodiff.family.postgres;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the waits for a safe snapshot that {@code pg_safe_snapshot_blocking_pids} misses.
 *
 * <p>That function looks at a backend's oldest serializable transaction, which may be one that has
 * committed and is only being remembered. All that then shows is the wait event. It stays until the
 * backend next runs, so it counts only once it has been steady for a while.
 */
final class SafeSnapshotWaits {
  private static final Duration STEADY = Duration.ofMillis(300);

  private static final String HAVE_SNAPSHOTS =
      "SELECT pid FROM pg_stat_activity WHERE backend_xmin IS NOT NULL"
          + " AND wait_event IS DISTINCT FROM 'SafeSnapshot'";

  /** Neither takes a snapshot, nor changes anything else. */
  private static final String MODE = "SHOW transaction_isolation; SHOW transaction_read_only";

  private final ServerConnection monitor;
  private final Map<PostgresConnection, Long> steadySince = new HashMap<>();
  private final Map<PostgresConnection, Set<Long>> firstWriters = new HashMap<>();

  SafeSnapshotWaits(ServerConnection monitor) {
    this.monitor = monitor;
  }

  /** Any request may end a wait. */
  void beforeSend(PostgresConnection connection) {
    steadySince.clear();
    firstWriters.remove(connection);
  }

  /** The sessions that a statement waits for; none unless it has shown that wait event for long. */
  Set<Long> observe(
      PostgresConnection waiter, boolean showsEvent, List<PostgresConnection> sessions) {
    if (!showsEvent) {
      steadySince.remove(waiter);
      return Set.of();
    }
    long since = steadySince.computeIfAbsent(waiter, unused -> System.nanoTime());
    if (System.nanoTime() - since < STEADY.toNanos()) {
      return Set.of();
    }
    Set<Long> writers = serializableWriters(sessions);
    // A transaction that began after the wait does not prolong it, unless the wait began anew.
    Set<Long> stillThere = new HashSet<>(firstWriters.getOrDefault(waiter, Set.of()));
    stillThere.retainAll(writers);
    Set<Long> blockers = stillThere.isEmpty() ? writers : stillThere;
    firstWriters.put(waiter, blockers);
    return blockers;
  }

  /** A session in mid-statement cannot be asked for its mode, and is taken to be one. */
  private Set<Long> serializableWriters(List<PostgresConnection> sessions) {
    List<List<String>> withSnapshots = monitor.query(HAVE_SNAPSHOTS);
    Set<Long> writers = new HashSet<>();
    for (PostgresConnection connection : sessions) {
      if (withSnapshots.contains(List.of(Long.toString(connection.id())))
          && (!connection.isFree() || isSerializableWriter(connection))) {
        writers.add(connection.id());
      }
    }
    return writers;
  }

  private static boolean isSerializableWriter(PostgresConnection connection) {
    List<Result> mode = connection.execute(MODE).results();
    return mode.stream()
        .filter(Result.Rows.class::isInstance)
        .map(result -> ServerConnection.textOf(result).get(0).get(0))
        .toList()
        .equals(List.of("serializable", "off"));
  }
}
