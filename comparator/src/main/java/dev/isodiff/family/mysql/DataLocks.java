package dev.isodiff.family.mysql;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.innodb.IndexId;
import dev.isodiff.family.innodb.LockViews;
import dev.isodiff.family.innodb.ServerLock;
import dev.isodiff.family.innodb.TableId;
import dev.isodiff.lock.LockKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The locks of a run on MySQL 8 and later, from {@code performance_schema}. */
final class DataLocks implements LockViews {

  /** A statement that scans a large table locks every row. More than these are only counted. */
  private static final int MOST_LOCKS = 3000;

  private static final String THREADS =
      "SELECT processlist_id, thread_id FROM performance_schema.threads WHERE processlist_id IN (%s)";

  /** A record lock may bear the thread of another session, or of the purge. */
  private static final String OURS =
      " FROM performance_schema.data_locks WHERE (thread_id + 0 IN (%s) OR object_schema LIKE '%s%%')";

  private static final String INDEX =
      "object_schema, object_name, COALESCE(subpartition_name, partition_name), index_name, lock_mode";
  private static final String LOCKS =
      "SELECT engine_transaction_id, "
          + INDEX
          + ", lock_status, lock_data, engine_lock_id, thread_id";
  private static final String COUNTS =
      "SELECT engine_transaction_id, "
          + INDEX
          + ", COUNT(*)%s AND index_name IS NOT NULL AND NOT lock_data <=> 'supremum pseudo-record'"
          + " GROUP BY 1, 2, 3, 4, 5, 6";
  private static final String WAITS =
      "SELECT requesting_engine_lock_id, blocking_engine_lock_id FROM performance_schema.data_lock_waits";

  private static final String AT_REPEATABLE_READ =
      "SELECT 1 FROM performance_schema.events_transactions_current"
          + " WHERE isolation_level = 'REPEATABLE READ' AND thread_id = ";

  /** The metadata locks that let a query through, whether they are granted or pending. */
  private static final Set<String> LET_READERS_PASS =
      Set.of("SHARED", "SHARED_HIGH_PRIO", "SHARED_READ", "SHARED_WRITE", "SHARED_WRITE_LOW_PRIO");

  private final ServerConnection monitor;
  private final String scratch;
  private final Map<Long, String> threadsByConnection = new HashMap<>();

  DataLocks(ServerConnection monitor, String scratch) {
    this.monitor = monitor;
    this.scratch = scratch;
  }

  @Override
  public boolean showsHeldLocks() {
    return true;
  }

  @Override
  public boolean isAtRepeatableRead(long connection) {
    String thread = threadsByConnection.getOrDefault(connection, "NULL");
    return monitor.execute(AT_REPEATABLE_READ + thread).last() instanceof Result.Rows rows
        && !rows.rows().isEmpty();
  }

  @Override
  public Listing read(SettledMoment moment, Map<Long, String> sessions, StatusSource status) {
    Map<String, String> byThread = sessionsByThread(sessions);
    String threads = byThread.isEmpty() ? "NULL" : String.join(",", byThread.keySet());
    String ours = OURS.formatted(threads, scratch);
    List<Result> results =
        monitor.require(
            String.join(
                ";",
                LOCKS + ours + " LIMIT " + MOST_LOCKS,
                PerformanceSchema.METADATA_LOCKS.formatted(threads),
                moment.waits().isEmpty() ? "DO 0" : WAITS));
    List<List<String>> rows = new ArrayList<>(ServerConnection.textOf(results.get(0)));
    List<List<String>> pairs =
        moment.waits().isEmpty() ? List.of() : ServerConnection.textOf(results.get(2));
    boolean isCut = rows.size() == MOST_LOCKS;
    if (isCut) {
      rows.addAll(monitor.query(LOCKS + ours + " AND " + tableLocksOr(pairs)));
    }
    Map<String, String> byTransaction = new HashMap<>();
    for (List<String> row : rows) {
      // Only a table lock's thread is sure to be its owner's.
      if (row.get(4).isEmpty() && byThread.containsKey(row.get(9))) {
        byTransaction.put(row.get(0), byThread.get(row.get(9)));
      }
    }
    Map<String, List<ServerLock>> byId = new LinkedHashMap<>();
    for (List<String> row : rows) {
      String session = byTransaction.get(row.get(0));
      if (session != null) {
        byId.computeIfAbsent(row.get(8), unused -> new ArrayList<>()).add(lockOf(session, row));
      }
    }
    Set<ServerLock> locks = new LinkedHashSet<>();
    byId.values().forEach(locks::addAll);
    Map<ServerLock, List<ServerLock>> waits = rowWaits(pairs, byId);
    Set<TableId> closed = new HashSet<>();
    addMetadata(ServerConnection.textOf(results.get(1)), byThread, moment, locks, waits, closed);
    waits.keySet().removeIf(it -> waitOf(moment, it.session()).isEmpty());
    return new Listing(
        locks.stream().sorted(Comparator.comparing(ServerLock::session)).toList(),
        waits,
        isCut ? counts(ours, byTransaction) : Map.of(),
        table -> !closed.contains(table));
  }

  private Map<String, String> sessionsByThread(Map<Long, String> sessions) {
    threadsByConnection.keySet().retainAll(sessions.keySet());
    if (threadsByConnection.size() < sessions.size()) {
      String ids = sessions.keySet().stream().map(String::valueOf).collect(Collectors.joining(","));
      monitor
          .query(THREADS.formatted(ids))
          .forEach(row -> threadsByConnection.put(Long.valueOf(row.get(0)), row.get(1)));
    }
    Map<String, String> byThread = new HashMap<>();
    sessions.forEach(
        (connection, name) -> {
          String thread = threadsByConnection.get(connection);
          if (thread != null) {
            byThread.put(thread, name);
          }
        });
    return byThread;
  }

  private static String tableLocksOr(List<List<String>> pairs) {
    return pairs.stream()
        .flatMap(List::stream)
        .map(id -> ", " + MysqlDialect.INSTANCE.stringLiteral(id))
        .collect(
            Collectors.joining("", "(index_name IS NULL OR CONCAT(engine_lock_id) IN (''", "))"));
  }

  private Map<Group, Integer> counts(String ours, Map<String, String> byTransaction) {
    Map<Group, Integer> counts = new HashMap<>();
    for (List<String> row : monitor.query(COUNTS.formatted(ours))) {
      String session = byTransaction.get(row.get(0));
      if (session != null) {
        counts.put(new Group(session, indexOf(row), row.get(5)), Integer.valueOf(row.get(6)));
      }
    }
    return counts;
  }

  private static IndexId indexOf(List<String> row) {
    return new IndexId(new TableId(row.get(1), row.get(2)), row.get(3), row.get(4));
  }

  private static ServerLock lockOf(String session, List<String> row) {
    boolean granted = row.get(6).equals("GRANTED");
    if (row.get(4).isEmpty()) {
      return ServerLock.onTable(session, indexOf(row), row.get(5), granted);
    }
    // The id ends in space:page:heap, and from 8.0.14 on in the lock's address after that.
    String[] id = row.get(8).split(":", -1);
    int heap = id.length == 4 ? 3 : id.length - 2;
    String page = id[heap - 2] + ":" + id[heap - 1];
    return ServerLock.onRecord(
        session, indexOf(row), row.get(5), row.get(7), granted, page, Integer.parseInt(id[heap]));
  }

  private static Map<ServerLock, List<ServerLock>> rowWaits(
      List<List<String>> pairs, Map<String, List<ServerLock>> byId) {
    Map<ServerLock, List<ServerLock>> waits = new LinkedHashMap<>();
    for (List<String> pair : pairs) {
      for (ServerLock request : byId.getOrDefault(pair.get(0), List.of())) {
        if (!request.granted()) {
          waits
              .computeIfAbsent(request, unused -> new ArrayList<>())
              .addAll(byId.getOrDefault(pair.get(1), List.of()));
        }
      }
    }
    return waits;
  }

  /** Of the many metadata locks, it adds those on tables and names, and those in a wait. */
  private static void addMetadata(
      List<List<String>> rows,
      Map<String, String> byThread,
      SettledMoment moment,
      Set<ServerLock> locks,
      Map<ServerLock, List<ServerLock>> waits,
      Set<TableId> closed) {
    Map<MetadataLock, ServerLock> all = new LinkedHashMap<>();
    for (List<String> row : rows) {
      boolean granted = row.get(2).equals("GRANTED");
      ServerLock lock =
          ServerLock.onObject(
              byThread.getOrDefault(row.get(0), ""),
              row.get(3),
              row.get(4),
              row.get(5),
              row.get(1),
              granted);
      all.put(
          new MetadataLock(Long.parseLong(row.get(0)), row.subList(3, 6), row.get(1), granted),
          lock);
      if (!LET_READERS_PASS.contains(lock.mode())) {
        closed.add(lock.table());
      }
      // ALTER TABLE builds its copy under a name that starts so.
      if (lock.kind() == LockKind.NAMED
          || (row.get(3).equals("TABLE") && !row.get(5).startsWith("#sql"))) {
        locks.add(lock);
      }
    }
    all.forEach(
        (request, wanted) -> {
          if (!request.granted()) {
            List<ServerLock> behind =
                all.entrySet().stream()
                    .filter(other -> request.waitsFor(other.getKey()))
                    .map(Map.Entry::getValue)
                    .toList();
            if (behind.isEmpty()) {
              // A prepared transaction that has left its connection shows no session.
              behind =
                  waitOf(moment, wanted.session()).stream()
                      .flatMap(wait -> wait.blockedBy().stream())
                      .map(holder -> wanted.unknownBlocker(holder, true))
                      .toList();
            }
            waits.put(wanted, behind);
            locks.add(wanted);
            locks.addAll(behind);
          }
        });
  }

  private static Optional<Wait> waitOf(SettledMoment moment, String session) {
    return moment.waits().stream().filter(wait -> wait.session().equals(session)).findFirst();
  }
}
