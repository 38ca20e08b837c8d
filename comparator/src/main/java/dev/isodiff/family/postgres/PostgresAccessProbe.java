package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.engine.access.Participant.Status;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.TableAccess;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.Warnings;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Learns which tables a statement touched from its own backend's counters, as in {@code
 * pg_stat_xact_all_tables}, and from {@code pg_locks}. Any account may read those. What it did to
 * the rows comes from {@link TransactionWork}.
 *
 * <p>Only a backend itself can read its counters, so the probe sends queries in the script's
 * sessions. They read catalogs alone, and never come before a transaction's own first query, whose
 * snapshot they would take.
 */
final class PostgresAccessProbe implements AccessProbe {
  private static final String RELATIONS =
      """
      SELECT c.oid, coalesce(t.relname, c.relname), c.relkind,
        indisunique AND indimmediate AND indexprs IS NULL AND NOT EXISTS (SELECT FROM pg_attribute
          WHERE attrelid = indrelid AND attnum = ANY (indkey) AND NOT attnotnull),
        coalesce(t.oid, c.oid)
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = c.relnamespace
        LEFT JOIN pg_index ON indexrelid = c.oid LEFT JOIN pg_class AS t ON t.oid = indrelid
      WHERE c.relkind IN ('r', 'm', 'S', 'i') AND\s""";

  /**
   * A backend that is idle may hand its counters in, and start again from 0. Nothing else scans
   * this catalog, so its count shows whether that has happened between two readings.
   */
  private static final String MARK = "SELECT count(*) FROM pg_catalog.pg_seclabel";

  private static final String COUNTERS =
      """
      SELECT pg_stat_get_xact_numscans('pg_catalog.pg_seclabel'::regclass),
        current_setting('default_transaction_isolation');
      SELECT pg_stat_get_xact_blocks_fetched(id), pg_stat_get_xact_numscans(id),
        pg_stat_get_xact_tuples_returned(id), pg_stat_get_xact_tuples_fetched(id),
        pg_stat_get_xact_tuples_inserted(id) + pg_stat_get_xact_tuples_updated(id)
          + pg_stat_get_xact_tuples_deleted(id)
      FROM unnest('{%s}'::oid[]) AS id""";

  private static final String LOCKS =
      """
      SELECT relation, transactionid, mode FROM pg_catalog.pg_locks
      WHERE pid = %d AND mode <> 'SIReadLock'
        AND (locktype = 'relation' OR (locktype = 'transactionid' AND mode = 'ExclusiveLock'))""";

  private static final Set<String> ROW_MODES =
      Set.of("AccessShareLock", "RowShareLock", "RowExclusiveLock");

  /**
   * A table, an index or a sequence.
   *
   * @param table its own name, or that of an index's table
   * @param hasNoTies whether it is an index in which no two rows can have one key
   */
  private record Relation(
      String oid, String table, String kind, boolean hasNoTies, String tableOid) {}

  /** What one backend has done to one relation so far. */
  private record Counters(long blocks, long scans, long returned, long fetched, long written) {}

  /** What one backend holds. */
  private record Locks(Map<String, Set<String>> modesByOid, Set<Integer> xids) {
    static final Locks NONE = new Locks(Map.of(), Set.of());

    boolean has(Relation relation, String mode) {
      return modesByOid.getOrDefault(relation.tableOid(), Set.of()).contains(mode);
    }
  }

  /** What is known of one session. */
  private static final class Backend {
    boolean idle = true;
    long mark;
    List<Counters> counters = List.of();
    String level = "";
    SessionAccess.Snapshot snapshot = SessionAccess.Snapshot.NONE;

    /** Whether a statement of its transaction has failed, so that its scans are yet to be seen. */
    boolean hasUnreadCounts;

    final Set<Integer> xids = new HashSet<>();
  }

  private final ServerConnection monitor;
  private final ProbedRun<PostgresConnection> run;
  private final List<Relation> relations;
  private final boolean hasDeferrableTriggers;
  private final String counters;
  private final TransactionWork work;
  private final Map<String, Backend> backends = new HashMap<>();

  /** Takes a condition on {@code nspname} that the scratch space meets. */
  PostgresAccessProbe(
      ServerConnection monitor,
      String schemas,
      ProbedRun<PostgresConnection> run,
      Warnings warnings) {
    this.monitor = monitor;
    this.run = run;
    relations =
        monitor.query(RELATIONS + schemas).stream()
            .map(
                row ->
                    new Relation(
                        row.get(0), row.get(1), row.get(2), row.get(3).equals("t"), row.get(4)))
            .toList();
    counters =
        MARK
            + ";"
            + COUNTERS.formatted(relations.stream().map(Relation::oid).collect(joining(",")));
    hasDeferrableTriggers =
        monitor.value("SELECT EXISTS (SELECT FROM pg_trigger WHERE tgdeferrable)").equals("t");
    work = new TransactionWork(monitor, warnings);
  }

  @Override
  public void beforeSending(String session) {
    Backend backend = backends.computeIfAbsent(session, unused -> new Backend());
    work.beginStep(session);
    if (backend.idle) {
      // If the counters are due to be handed in, that happens now, and not after the reading.
      ask(session, alone(MARK));
      List<Result> answers = ask(session, alone(counters));
      remember(backend, answers);
      backend.level = ServerConnection.textOf(answers.get(1)).get(0).get(1);
      if (backend.mark == 0) {
        throw new UnobservableException(
            "the server has track_counts off, so it does not show what a step touches");
      }
    }
  }

  /** At a level of its own, so that SSI does not learn of it. */
  private static String alone(String sql) {
    return "BEGIN ISOLATION LEVEL READ COMMITTED;" + sql + ";COMMIT";
  }

  /** The results that have rows. */
  private List<Result> ask(String session, String sql) {
    Reply reply = connectionOf(session).execute(sql);
    if (reply.last() instanceof Result.Failure failure) {
      monitor.require("SELECT 1");
      throw new UnobservableException(
          "a session cannot read its own counters: " + failure.message());
    }
    return reply.results().stream().filter(Result.Rows.class::isInstance).toList();
  }

  private PostgresConnection connectionOf(String session) {
    return requireNonNull(run.connections().get(session));
  }

  /** Returns whether the counters have gone on from the last reading. */
  private static boolean remember(Backend backend, List<Result> answers) {
    long before = backend.mark;
    backend.mark = Long.parseLong(ServerConnection.textOf(answers.get(1)).get(0).get(0));
    backend.counters =
        ServerConnection.textOf(answers.get(2)).stream()
            .map(row -> row.stream().mapToLong(Long::parseLong).toArray())
            .map(row -> new Counters(row[0], row[1], row[2], row[3], row[4]))
            .toList();
    return backend.mark == before + 1;
  }

  @Override
  public Accesses read(List<Participant> participants) {
    return new Accesses(
        participants.stream().map(it -> read(it, participants.size() == 1)).toList(), null);
  }

  private SessionAccess read(Participant statement, boolean isAlone) {
    String session = statement.session();
    Backend backend = requireNonNull(backends.get(session));
    Status status = statement.status();
    List<TableAccess> tables;
    if (status == Status.WAITING) {
      tables = lockedBy(locksOf(session, monitor.require(locksQuery(session)).get(0)));
    } else if (status == Status.IN_FAILED_TRANSACTION) {
      // It accepts no query. Its scans show at the end of the transaction.
      tables = everything(relation -> relation.kind().equals("S"), TableAccess.Read.BY_KEY);
    } else if (status == Status.IN_TRANSACTION && statement.action() == Action.CONTROL) {
      tables = List.of();
      backend.level =
          ServerConnection.textOf(ask(session, "SHOW transaction_isolation").get(0)).get(0).get(0);
    } else if (statement.action() == Action.CONTROL
        && !backend.idle
        && !backend.hasUnreadCounts
        && !hasDeferrableTriggers) {
      // The end of a transaction is when the counters are most often handed in. It reads no row.
      tables = List.of();
    } else {
      tables = counted(statement, backend, isAlone && !statement.waited());
    }
    backend.idle = status == Status.IDLE;
    backend.hasUnreadCounts = !backend.idle && (backend.hasUnreadCounts || statement.failed());
    backend.snapshot = snapshotAfter(statement, backend);
    if (backend.idle) {
      backend.xids.clear();
      work.endTransaction(session);
    }
    return new SessionAccess(
        tables, backend.snapshot, backend.level.equals("serializable"), backend.xids.size());
  }

  /** A statement that failed may not have got as far as its snapshot. */
  private static SessionAccess.Snapshot snapshotAfter(Participant statement, Backend backend) {
    if (backend.idle || backend.level.startsWith("read ")) {
      return SessionAccess.Snapshot.NONE;
    }
    if (statement.action() == Action.CONTROL || backend.snapshot == SessionAccess.Snapshot.HELD) {
      return backend.snapshot;
    }
    return statement.failed() ? SessionAccess.Snapshot.UNKNOWN : SessionAccess.Snapshot.HELD;
  }

  private List<TableAccess> counted(Participant statement, Backend backend, boolean mayBeExact) {
    String session = statement.session();
    boolean idle = statement.status() == Status.IDLE;
    List<Counters> before = backend.counters;
    List<Result> answers =
        ask(session, idle ? alone(counters) : counters + ";" + locksQuery(session));
    Locks locks = idle ? Locks.NONE : locksOf(session, answers.get(3));
    if (!remember(backend, answers)) {
      if (idle) {
        return everything(relation -> true, TableAccess.Read.IN_STORED_ORDER);
      }
      // They cannot be handed in during a transaction, so that was before it.
      before = Collections.nCopies(before.size(), new Counters(0, 0, 0, 0, 0));
    }
    Map<String, TableAccess> tables = new TreeMap<>();
    Map<String, Relation> written = new TreeMap<>();
    for (int index = 0; index < relations.size(); index++) {
      Relation relation = relations.get(index);
      Counters was = before.get(index);
      Counters now = backend.counters.get(index);
      if (now.equals(was)) {
        continue;
      }
      if (scannedInStoredOrder(relation, was, now)) {
        tables.put(
            relation.tableOid(),
            TableAccess.read(relation.table(), TableAccess.Read.IN_STORED_ORDER));
      }
      tables.putIfAbsent(
          relation.tableOid(), TableAccess.read(relation.table(), TableAccess.Read.BY_KEY));
      // A statement that changed no row may still have locked one.
      if (now.written() != was.written()
          || relation.kind().equals("S")
          || locks.has(relation, "RowShareLock")
          || (locks.has(relation, "RowExclusiveLock") && statement.action() != Action.QUERY)) {
        written.put(relation.tableOid(), relation);
      }
    }
    written.forEach(
        (oid, relation) ->
            tables.put(
                oid,
                TableAccess.written(
                    relation.table(),
                    requireNonNull(tables.get(oid)).read(),
                    mayBeExact && !relation.kind().equals("S")
                        ? work.of(session, oid)
                        : TableAccess.Write.UNKNOWN)));
    return List.copyOf(tables.values());
  }

  /** A table counts its sequential scans, and the rows that its bitmap scans fetch. */
  private static boolean scannedInStoredOrder(Relation relation, Counters was, Counters now) {
    return relation.kind().equals("i")
        ? !relation.hasNoTies() && now.returned() != was.returned()
        : now.scans() != was.scans() || now.fetched() != was.fetched();
  }

  /** All that a waiting statement's transaction has touched. */
  private List<TableAccess> lockedBy(Locks locks) {
    return tables()
        .filter(relation -> locks.modesByOid().containsKey(relation.oid()))
        .map(
            relation ->
                accessTo(
                    relation,
                    TableAccess.Read.BY_KEY,
                    locks.has(relation, "RowShareLock") || locks.has(relation, "RowExclusiveLock")))
        .toList();
  }

  private List<TableAccess> everything(Predicate<Relation> isWritten, TableAccess.Read read) {
    return tables().map(relation -> accessTo(relation, read, isWritten.test(relation))).toList();
  }

  private static TableAccess accessTo(Relation relation, TableAccess.Read read, boolean written) {
    return written
        ? TableAccess.written(relation.table(), read, TableAccess.Write.UNKNOWN)
        : TableAccess.read(relation.table(), read);
  }

  private Stream<Relation> tables() {
    return relations.stream().filter(relation -> !relation.kind().equals("i"));
  }

  private String locksQuery(String session) {
    return LOCKS.formatted(connectionOf(session).id());
  }

  private Locks locksOf(String session, Result rows) {
    Locks locks = new Locks(new HashMap<>(), new HashSet<>());
    for (List<String> row : ServerConnection.textOf(rows)) {
      if (row.get(0).isEmpty()) {
        locks.xids().add(Integer.parseUnsignedInt(row.get(1)));
      } else if (ROW_MODES.contains(row.get(2))) {
        locks.modesByOid().computeIfAbsent(row.get(0), unused -> new HashSet<>()).add(row.get(2));
      } else {
        throw new UnobservableException("a step locks a whole table, or changes a definition");
      }
    }
    requireNonNull(backends.get(session)).xids.addAll(locks.xids());
    work.noteIds(session, locks.xids());
    return locks;
  }

  @Override
  public boolean readsClockAtBegin() {
    return true;
  }

  @Override
  public boolean locksDeadRows() {
    return false;
  }
}
