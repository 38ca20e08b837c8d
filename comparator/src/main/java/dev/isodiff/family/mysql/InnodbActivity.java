package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One reading of {@code performance_schema}: how each table has been used, and what the run's
 * transactions hold. Tables are named {@code database.table}.
 *
 * @param levels the isolation level of each session that has a transaction
 */
record InnodbActivity(Map<String, Use> uses, Set<HeldLock> locks, Map<String, String> levels) {
  /** The use of the tables. A statement counts as opening one even while it still waits in it. */
  static final String USES =
      """
      SELECT concat(object_schema, '.', object_name), count_fetch, count_write, count_insert
      FROM performance_schema.table_io_waits_summary_by_table WHERE object_schema IN (%1$s);
      SELECT concat(object_schema, '.', object_name), count_star
      FROM performance_schema.table_lock_waits_summary_by_table WHERE object_schema IN (%1$s)""";

  private static final String TRANSACTIONS =
      """
      SELECT concat(object_schema, '.', object_name), engine_transaction_id, thread_id, lock_type,
        index_name, lock_data, lock_mode, lock_status, object_instance_begin
      FROM performance_schema.data_locks WHERE object_schema IN (%1$s);
      SELECT thread_id, isolation_level FROM performance_schema.events_transactions_current
      WHERE state = 'ACTIVE' AND thread_id IN (%2$s)""";

  /** How often a table has been opened, and how many of its rows have been handled. */
  record Use(long opened, long fetched, long written, long inserted) {
    static final Use NONE = new Use(0, 0, 0, 0);

    Use since(Use earlier) {
      return new Use(
          opened - earlier.opened,
          fetched - earlier.fetched,
          written - earlier.written,
          inserted - earlier.inserted);
    }
  }

  /**
   * One lock.
   *
   * @param record its index and key; empty for a table's
   * @param struct the lock structure that it is part of. Their number is a transaction's weight
   */
  record HeldLock(String session, String table, String record, String mode, String struct) {}

  /** Takes the databases as an SQL list of strings, and the session of each thread. */
  static InnodbActivity read(
      ServerConnection monitor, String databases, Map<String, String> threads) {
    List<Result> answers =
        monitor.require(
            (USES + ";" + TRANSACTIONS).formatted(databases, String.join(",", threads.keySet())));
    Map<String, String> levels = new HashMap<>();
    ServerConnection.textOf(answers.get(3))
        .forEach(row -> levels.put(threads.get(row.get(0)), row.get(1)));
    return new InnodbActivity(
        usesIn(answers), locksIn(ServerConnection.textOf(answers.get(2)), threads), levels);
  }

  /** Reads the answers to {@link #USES}, which come first. */
  static Map<String, Use> usesIn(List<Result> answers) {
    Map<String, Long> opened = new HashMap<>();
    ServerConnection.textOf(answers.get(1))
        .forEach(row -> opened.put(row.get(0), Long.valueOf(row.get(1))));
    Map<String, Use> uses = new HashMap<>();
    for (List<String> row : ServerConnection.textOf(answers.get(0))) {
      uses.put(
          row.get(0),
          new Use(
              opened.getOrDefault(row.get(0), 0L),
              Long.parseLong(row.get(1)),
              Long.parseLong(row.get(2)),
              Long.parseLong(row.get(3))));
    }
    return uses;
  }

  /** A record lock's thread can be another session's; a table lock's is always its owner's. */
  private static Set<HeldLock> locksIn(List<List<String>> rows, Map<String, String> threads) {
    Map<String, String> sessions = new HashMap<>();
    rows.stream()
        .filter(row -> row.get(3).equals("TABLE"))
        .forEach(row -> sessions.put(row.get(1), threads.getOrDefault(row.get(2), "")));
    return rows.stream()
        .map(
            row ->
                new HeldLock(
                    sessions.getOrDefault(row.get(1), ""),
                    row.get(0),
                    row.get(3).equals("TABLE") ? "" : row.get(4) + " " + row.get(5),
                    row.get(6) + " " + row.get(7),
                    row.get(8)))
        .collect(toSet());
  }

  boolean holdsAny(String session, String table) {
    return locks.stream()
        .anyMatch(lock -> lock.session().equals(session) && lock.table().equals(table));
  }

  long structs(String session, String table) {
    return locks.stream()
        .filter(lock -> lock.session().equals(session) && lock.table().equals(table))
        .map(HeldLock::struct)
        .distinct()
        .count();
  }
}
