package dev.isodiff.family.postgres;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.engine.scratch.PreparedTransactions;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.Warnings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A run's uses of PREPARE TRANSACTION. */
final class PostgresPrepared extends PreparedTransactions<PostgresConnection> {
  /** What {@code pg_blocking_pids} gives for a prepared transaction. */
  static final long PID = 0;

  /** Each prepared transaction with each of its locks, {@code held}. */
  static final String WITH_LOCKS =
      """
      pg_prepared_xacts AS prepared
      JOIN pg_locks AS own ON own.pid IS NULL AND own.transactionid = prepared.transaction
      JOIN pg_locks AS held ON held.pid IS NULL AND held.virtualtransaction = own.virtualtransaction
      """;

  private static final String HOLDS_UP =
      "SELECT 1 FROM "
          + WITH_LOCKS
          + """
          JOIN pg_locks AS wanted ON wanted.locktype = held.locktype
            AND (wanted.database, wanted.relation, wanted.transactionid::text, wanted.classid, wanted.objid)
            IS NOT DISTINCT FROM (held.database, held.relation, held.transactionid::text, held.classid, held.objid)
          WHERE NOT wanted.granted AND wanted.pid = %d AND gid = %s""";

  private final ServerConnection monitor;

  PostgresPrepared(ServerConnection monitor, Warnings warnings) {
    super(PostgresDialect.INSTANCE, warnings);
    this.monitor = monitor;
  }

  /** Those of the run's that hold the lock for which that connection waits. */
  Set<String> holdingUp(PostgresConnection waiter) {
    return ids().stream()
        .filter(id -> givesRows(HOLDS_UP.formatted(waiter.id(), id)))
        .collect(Collectors.toSet());
  }

  /** Who prepared each of the run's, by what {@code pg_locks} gives as its virtual transaction. */
  Map<String, String> sessionsByVirtualTransaction() {
    Map<String, String> sessions = new HashMap<>();
    for (String id : ids()) {
      String query =
          "SELECT DISTINCT own.virtualtransaction FROM " + WITH_LOCKS + " WHERE gid = " + id;
      if (monitor.execute(query).last() instanceof Result.Rows found) {
        for (List<String> row : ServerConnection.textOf(found)) {
          sessionOf(id).ifPresent(session -> sessions.put(row.get(0), session));
        }
      }
    }
    return sessions;
  }

  @Override
  protected List<IdUse> idsIn(StatementTokens words) {
    boolean usesId =
        words.is(0, "prepare", "commit", "rollback")
            && words.is(1, "transaction", "prepared")
            && words.isString(2);
    return usesId ? List.of(new IdUse(words.at(2).text(), words.is(0, "prepare"))) : List.of();
  }

  @Override
  protected boolean takesIdAtStart() {
    return false;
  }

  @Override
  public boolean exists(String id) {
    return givesRows("SELECT 1 FROM pg_prepared_xacts WHERE gid = " + id);
  }

  private boolean givesRows(String query) {
    return monitor.execute(query).last() instanceof Result.Rows found && !found.rows().isEmpty();
  }

  @Override
  protected void beforePrepare(String id, PostgresConnection connection) {
    // The server keeps the id with the transaction's locks.
  }

  @Override
  protected void tryRollBack(String id, PostgresConnection preparer) {
    monitor.execute(rollback(id));
  }

  @Override
  protected String rollback(String id) {
    return "ROLLBACK PREPARED " + id;
  }
}
