package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ScratchAdapter.Blocked;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads waits on MySQL 8 and later. */
final class PerformanceSchema implements WaitReader {
  /** Fails unless the account may read all that is needed. */
  static final String PROBE =
      """
      SELECT 1 FROM performance_schema.threads, performance_schema.metadata_locks,
        performance_schema.data_locks, performance_schema.data_lock_waits LIMIT 0
      """;

  private static final String THREADS_AND_ROW_WAITS =
      """
      SELECT thread_id, processlist_id, processlist_state FROM performance_schema.threads
      WHERE processlist_id IN (%s);
      SELECT requesting_engine_transaction_id, blocking_engine_transaction_id,
        requesting_engine_lock_id FROM performance_schema.data_lock_waits""";

  /** A record lock's thread can be another session's; a table lock's is always its owner's. */
  private static final String TRANSACTIONS =
      """
      SELECT DISTINCT engine_transaction_id, thread_id FROM performance_schema.data_locks
      WHERE lock_type = 'TABLE' AND thread_id IN (%s)""";

  static final String METADATA_LOCKS =
      """
      SELECT owner_thread_id, lock_type, lock_status, object_type, object_schema, object_name
      FROM performance_schema.metadata_locks
      WHERE lock_status IN ('GRANTED', 'PENDING') AND owner_thread_id + 0 IN (%s)""";

  private final ServerConnection monitor;
  private final XaTransactions xa;

  PerformanceSchema(ServerConnection monitor, XaTransactions xa) {
    this.xa = xa;
    this.monitor = monitor;
  }

  /** Whether a lock that is held by that name shows, as it does only with its instrument on. */
  static boolean showsLock(ServerConnection connection, String name) {
    String sql = "SELECT 1 FROM performance_schema.metadata_locks WHERE object_name = '%s'";
    return !connection.query(sql.formatted(name)).isEmpty();
  }

  /** InnoDB's numbers for the transactions that took locks on that connection. */
  static List<String> transactionsOf(ServerConnection monitor, ServerConnection connection) {
    return monitor.column(
        TRANSACTIONS.formatted(
            "SELECT thread_id FROM performance_schema.threads WHERE processlist_id = "
                + connection.id()));
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlConnection> inFlight, List<MysqlConnection> sessions) {
    String ids =
        sessions.stream().map(connection -> Long.toString(connection.id())).collect(joining(","));
    List<Result> results = monitor.require(THREADS_AND_ROW_WAITS.formatted(ids));
    Map<String, Long> connectionsByThread = new HashMap<>();
    Set<Long> asleep = new HashSet<>();
    for (List<String> thread : ServerConnection.textOf(results.get(0))) {
      connectionsByThread.put(thread.get(0), Long.valueOf(thread.get(1)));
      if (METADATA_WAIT.matcher(thread.get(2)).matches()) {
        asleep.add(Long.valueOf(thread.get(1)));
      }
    }
    Map<Long, Blocked> waits = new HashMap<>();
    List<List<String>> rowWaits = ServerConnection.textOf(results.get(1));
    if (!rowWaits.isEmpty() && !connectionsByThread.isEmpty()) {
      addRowWaits(rowWaits, connectionsByThread, waits);
    }
    if (!asleep.isEmpty()) {
      addMetadataWaits(asleep, connectionsByThread, waits);
    }
    return waits;
  }

  private void addRowWaits(
      List<List<String>> rowWaits,
      Map<String, Long> connectionsByThread,
      Map<Long, Blocked> waits) {
    Map<String, Long> connectionsByTransaction = new HashMap<>();
    for (List<String> row : aboutThreads(TRANSACTIONS, connectionsByThread)) {
      connectionsByTransaction.put(row.get(0), connectionsByThread.get(row.get(1)));
    }
    for (List<String> row : rowWaits) {
      Long waiter = connectionsByTransaction.get(row.get(0));
      Long blocker = connectionsByTransaction.get(row.get(1));
      Optional<String> prepared = xa.withInnodbId(row.get(1));
      if (waiter != null && prepared.isPresent()) {
        waitOf(waits, waiter, row.get(2)).prepared().add(prepared.get());
      } else if (waiter != null && blocker != null) {
        waitOf(waits, waiter, row.get(2)).blockers().add(blocker);
      }
    }
  }

  private void addMetadataWaits(
      Set<Long> asleep, Map<String, Long> connectionsByThread, Map<Long, Blocked> waits) {
    List<MetadataLock> locks = new ArrayList<>();
    for (List<String> row : aboutThreads(METADATA_LOCKS, connectionsByThread)) {
      long connection = connectionsByThread.getOrDefault(row.get(0), -1L);
      locks.add(
          new MetadataLock(
              connection, row.subList(3, 6), row.get(1), row.get(2).equals("GRANTED")));
    }
    for (MetadataLock request : locks) {
      if (!request.granted() && asleep.contains(request.connection())) {
        locks.stream()
            .filter(request::waitsFor)
            .forEach(
                lock ->
                    waitOf(waits, request.connection(), request.toString())
                        .blockers()
                        .add(lock.connection()));
        if (!waits.containsKey(request.connection())) {
          // The locks of a prepared transaction that has left its connection show no session.
          xa.pending()
              .forEach(
                  id -> waitOf(waits, request.connection(), request.toString()).prepared().add(id));
        }
      }
    }
  }

  private List<List<String>> aboutThreads(String query, Map<String, Long> connectionsByThread) {
    return monitor.query(query.formatted(String.join(",", connectionsByThread.keySet())));
  }

  private static Blocked waitOf(Map<Long, Blocked> waits, long waiter, String identity) {
    return waits.computeIfAbsent(
        waiter, unused -> new Blocked(new HashSet<>(), new HashSet<>(), true, identity));
  }
}
