package dev.isodiff.family.mariadb;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ScratchAdapter.Blocked;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.mysql.MysqlConnection;
import dev.isodiff.family.mysql.TransactionCache;
import dev.isodiff.family.mysql.WaitReader;
import dev.isodiff.family.mysql.XaTransactions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads waits on MariaDB, which has no tables of locks that are always fresh. */
final class InnodbStatus implements WaitReader {

  private static final Pattern TRANSACTION =
      Pattern.compile(
          "^(LOCK WAIT )?(\\d+) lock struct\\(s\\)(.*)\\nMariaDB thread id (\\d+),",
          Pattern.MULTILINE);

  /** A transaction that has only read has the id 0, so a waiter is found by its lock as well. */
  private static final String BLOCKERS =
      """
      SELECT /* reading %d */ waiter.trx_mysql_thread_id, holder.trx_mysql_thread_id, waiter.trx_query
      FROM information_schema.innodb_trx AS waiter
      LEFT JOIN information_schema.innodb_lock_waits AS w
        ON w.requesting_trx_id = waiter.trx_id AND w.requested_lock_id = waiter.trx_requested_lock_id
      LEFT JOIN information_schema.innodb_trx AS holder
        ON holder.trx_id = w.blocking_trx_id AND holder.trx_lock_structs > 0
        AND (holder.trx_id <> 0 OR holder.trx_requested_lock_id IS NULL OR holder.trx_rows_locked > 1)""";

  private final ServerConnection monitor;
  private final XaTransactions xa;
  private final ProcessList processList;
  private Map<Long, String> knownFor = Map.of();
  private Map<Long, Set<Long>> knownBlockers = Map.of();
  private int readings;

  InnodbStatus(ServerConnection monitor, XaTransactions xa) {
    this.xa = xa;
    this.monitor = monitor;
    this.processList = new ProcessList(monitor);
  }

  @Override
  public Map<Long, Blocked> waits(List<MysqlConnection> inFlight, List<MysqlConnection> sessions) {
    Map<Long, Blocked> waits = new HashMap<>(processList.waits(inFlight, sessions));
    Set<Long> ours = sessions.stream().map(ServerConnection::id).collect(toSet());
    Map<Long, String> lockers = lockers(ours);
    for (MysqlConnection connection : inFlight) {
      String state = lockers.getOrDefault(connection.id(), "");
      if (state.startsWith("LOCK WAIT")) {
        Set<Long> blockers = new HashSet<>(lockers.keySet());
        blockers.remove(connection.id());
        Set<String> prepared = xa.pending();
        if (blockers.size() + prepared.size() > 1) {
          blockers.retainAll(blockers(lockers, sessions).getOrDefault(connection.id(), Set.of()));
        }
        // A prepared transaction that has left its connection is all that has no thread.
        waits.put(
            connection.id(),
            new Blocked(blockers, blockers.isEmpty() ? prepared : Set.of(), true, state));
      }
    }
    return waits;
  }

  /** Those of the connections that hold or want InnoDB locks, each with the server's line on it. */
  private Map<Long, String> lockers(Set<Long> connections) {
    String status = monitor.query(INNODB_STATUS).get(0).get(2);
    Matcher transaction =
        TRANSACTION.matcher(status.substring(Math.max(0, status.indexOf("LIST OF TRANSACTIONS"))));
    Map<Long, String> lockers = new HashMap<>();
    while (transaction.find()) {
      Long id = Long.valueOf(transaction.group(4));
      if (connections.contains(id) && !transaction.group(2).equals("0")) {
        lockers.put(id, transaction.group());
      }
    }
    return lockers;
  }

  /** Who blocks whom. It is slow to learn, so it is kept until something changes. */
  private Map<Long, Set<Long>> blockers(Map<Long, String> lockers, List<MysqlConnection> sessions) {
    Map<Long, String> state = new HashMap<>();
    sessions.forEach(
        connection ->
            state.put(
                connection.id(), connection.sentAt() + lockers.getOrDefault(connection.id(), "")));
    if (!state.equals(knownFor)) {
      knownBlockers = readBlockers();
      knownFor = state;
    }
    return knownBlockers;
  }

  /** A reading is fresh if it shows the very query that asks for it. */
  private Map<Long, Set<Long>> readBlockers() {
    long deadline = System.nanoTime() + Limits.STATEMENT_TIME.toNanos();
    while (System.nanoTime() - deadline < 0) {

      String query = BLOCKERS.formatted(++readings);
      List<Result> results =
          monitor.require("START TRANSACTION WITH CONSISTENT SNAPSHOT;" + query + "; COMMIT");
      Map<Long, Set<Long>> blockers = new HashMap<>();
      boolean fresh = false;
      for (List<String> row : ServerConnection.textOf(results.get(1))) {
        Long waiter = Long.valueOf(row.get(0));
        fresh |= waiter == monitor.id() && row.get(2).contains("reading " + readings + " ");
        if (!row.get(1).isEmpty()) {
          blockers.computeIfAbsent(waiter, unused -> new HashSet<>()).add(Long.valueOf(row.get(1)));
        }
      }
      if (fresh) {
        return blockers;
      }
      // The random part keeps two processes from spoiling each other's readings for ever.
      PollBackoff.sleep(
          TransactionCache.LIFE.plusNanos(
              ThreadLocalRandom.current().nextLong(TransactionCache.LIFE.toNanos())));
    }
    throw new EngineException(
        "waits cannot be told apart, since another client keeps reading information_schema.innodb_trx; pause it, or use another server");
  }
}
