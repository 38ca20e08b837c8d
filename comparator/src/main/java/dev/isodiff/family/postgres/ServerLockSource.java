package dev.isodiff.family.postgres;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.family.postgres.locks.LockObject;
import dev.isodiff.family.postgres.locks.LockRow;
import dev.isodiff.family.postgres.locks.LockSource;
import dev.isodiff.family.postgres.locks.RowHold;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** One run's locks as a real server shows them. */
final class ServerLockSource implements LockSource {
  private static final long PG_CLASS = 1259;

  /** A relation, and the table that it is or belongs to. */
  private record Found(Relation relation, long table) {}

  private final LockQueries queries;
  private final ProbedRun<PostgresConnection> run;
  private final PostgresPrepared prepared;
  private final Runnable onMissingDetail;
  private final String startOfRun;
  private final Map<Long, Relation> relations = new HashMap<>();
  private final Map<Long, StoredRows> tables = new HashMap<>();

  /** Changes when a table is rewritten or gains a column. */
  private final Map<Long, String> tableVersions = new HashMap<>();

  private final Map<Long, String> sessions = new HashMap<>();
  private List<LockRow> locks = List.of();

  ServerLockSource(
      LockQueries queries,
      ProbedRun<PostgresConnection> run,
      PostgresPrepared prepared,
      Runnable onMissingDetail) {
    this.queries = queries;
    this.run = run;
    this.prepared = prepared;
    this.onMissingDetail = onMissingDetail;
    startOfRun = queries.value("SELECT pg_current_wal_insert_lsn()").orElse("0/0");
  }

  @Override
  public List<LockRow> locks() {
    tables.values().forEach(StoredRows::forgetValues);
    run.connections().forEach((session, connection) -> sessions.put(connection.id(), session));
    String pids = sessions.keySet().stream().map(String::valueOf).collect(joining(","));
    List<List<String>> rows = queries.rows("EXECUTE locks('{" + pids + "}')");
    Map<String, String> preparers = prepared.sessionsByVirtualTransaction();
    Map<String, String> transactions = new HashMap<>();
    List<LockRow> found = new ArrayList<>();
    for (List<String> row : rows) {
      boolean isPrepared = row.get(0).isEmpty();
      String session =
          isPrepared ? preparers.get(row.get(1)) : sessions.get(Long.valueOf(row.get(0)));
      if (session == null) {
        continue;
      }
      if (row.get(4).isEmpty()) {
        found.add(
            new LockRow(
                session,
                LockObject.SNAPSHOT,
                "",
                true,
                transactions.getOrDefault(session, ""),
                false));
        continue;
      }
      LockObject object = LockMessages.objectOf(row.get(4));
      found.add(
          new LockRow(session, object, row.get(2), row.get(3).equals("t"), row.get(1), isPrepared));
      if (!isPrepared) {
        transactions.put(session, row.get(1));
      }
      if (!row.get(6).isEmpty()) {
        relations.put(object.id(), relationOf(object.id(), row.subList(5, 8)));
        if (!row.get(8).equals(tableVersions.put(object.id(), row.get(8)))) {
          tables.remove(object.id());
        }
      }
    }
    locks = found;
    return found;
  }

  /** Takes its schema unless that is the default, its name, and its {@code relkind}. */
  private Relation relationOf(long oid, List<String> row) {
    Relation.Kind kind = Relation.Kind.of(row.get(2).charAt(0));
    boolean bare = row.get(0).isEmpty() || kind == Relation.Kind.INDEX;
    return new Relation(oid, bare ? row.get(1) : run.tableName(row.get(0), row.get(1)), kind);
  }

  private List<Found> find(long oid, String name) {
    return queries
        .rows("EXECUTE relations(%d, %s)".formatted(oid, LockQueries.literal(name)))
        .stream()
        .map(
            row ->
                new Found(
                    relationOf(Long.parseLong(row.get(0)), row.subList(2, 5)),
                    Long.parseLong(row.get(1))))
        .toList();
  }

  @Override
  public Optional<Relation> relation(long oid) {
    if (!relations.containsKey(oid)
        && locks.stream().noneMatch(row -> row.object().equals(LockObject.relation(oid)))) {
      find(oid, "").forEach(found -> relations.put(oid, found.relation()));
    }
    return Optional.ofNullable(relations.get(oid));
  }

  @Override
  public Optional<Relation> tableOf(long index) {
    return find(index, "").stream().findFirst().flatMap(found -> relation(found.table()));
  }

  @Override
  public List<Long> tablesWithInvalidIndex() {
    return queries
        .rows("SELECT DISTINCT indrelid FROM pg_catalog.pg_index WHERE NOT indisvalid")
        .stream()
        .map(row -> Long.valueOf(row.get(0)))
        .toList();
  }

  @Override
  public Optional<String> describe(LockObject entry) {
    return queries
        .value("SELECT pg_describe_object(%s, %d, 0)".formatted(entry.name(), entry.id()))
        .map(run::restore);
  }

  private StoredRows rowsOf(long table) {
    return tables.computeIfAbsent(table, unused -> new StoredRows(queries, table));
  }

  @Override
  public void forgetDefinitions() {
    tables.clear();
  }

  @Override
  public List<UniqueIndex> uniqueIndexes(long table) {
    return rowsOf(table).uniqueIndexes();
  }

  @Override
  public Optional<List<RowHold>> holds(long table) {
    List<Long> open =
        locks.stream()
            .filter(row -> row.object().type() == LockObject.Type.TRANSACTION_ID && row.granted())
            .map(row -> row.object().id())
            // Ids wrap around, so the older of two is the one that the other is ahead of.
            .sorted((one, other) -> Integer.signum((int) (one - other)))
            .toList();
    return open.isEmpty() ? Optional.of(List.of()) : rowsOf(table).holds(open, startOfRun);
  }

  @Override
  public Optional<String> key(long table, String ctid, UniqueIndex index) {
    return rowsOf(table).key(ctid, index).map(run::restore);
  }

  private Optional<LockMessages.WaitMessage> message(String session, LockObject object) {
    return Optional.ofNullable(run.connections().get(session)).stream()
        .flatMap(connection -> connection.waitMessages().stream())
        .filter(message -> message.object().equals(Optional.of(object)))
        .reduce((earlier, later) -> later);
  }

  /**
   * The message has no schema, so of several relations of that name it means one that is in use.
   */
  private Optional<Found> relationIn(LockMessages.TupleContext context, String session) {
    List<Found> named = find(0, context.relation());
    for (Predicate<Found> inUse :
        List.<Predicate<Found>>of(
            found -> true,
            found -> relations.containsKey(found.table()),
            found ->
                locks.stream()
                    .anyMatch(
                        row ->
                            row.session().equals(session)
                                && row.object().equals(LockObject.relation(found.table()))))) {
      List<Found> candidates = named.stream().filter(inUse).toList();
      if (candidates.size() == 1) {
        return Optional.of(candidates.get(0));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<WaitContext> context(String session, LockObject object) {
    LockMessages.TupleContext tuple =
        message(session, object).flatMap(LockMessages.WaitMessage::tuple).orElse(null);
    if (tuple == null) {
      return Optional.empty();
    }
    return relationIn(tuple, session)
        .filter(found -> !isCatalogIndex(found))
        .map(
            found ->
                new WaitContext(activityOf(tuple, found), found.relation().oid(), tuple.ctid()));
  }

  private static boolean isCatalogIndex(Found found) {
    return found.relation().kind() == Relation.Kind.OTHER
        && found.table() != found.relation().oid();
  }

  private static WaitContext.Activity activityOf(LockMessages.TupleContext tuple, Found found) {
    return switch (tuple.action()) {
      case "inserting index tuple" ->
          found.relation().kind() == Relation.Kind.INDEX
              ? WaitContext.Activity.INSERTING_KEY
              : WaitContext.Activity.MEETING_KEY;
      case "checking exclusion constraint on tuple" -> WaitContext.Activity.CHECKING_EXCLUSION;
      default -> WaitContext.Activity.LOCKING_ROW;
    };
  }

  @Override
  public Optional<NameClash> nameClash(String session, LockObject object) {
    LockMessages.TupleContext tuple =
        message(session, object).flatMap(LockMessages.WaitMessage::tuple).orElse(null);
    Found index =
        tuple == null
            ? null
            : relationIn(tuple, session).filter(ServerLockSource::isCatalogIndex).orElse(null);
    if (tuple == null || index == null) {
      return Optional.empty();
    }
    Optional<String> name = rowsOf(index.table()).nameAt(tuple.ctid(), index.relation().oid());
    return relation(index.table())
        .map(
            catalog ->
                new NameClash(
                    catalog.name(),
                    index.relation().name(),
                    name.map(run::restore),
                    name.map(this::beingCreated).orElse(Set.of())));
  }

  /** The relations of that name that open transactions have added to {@code pg_class}. */
  private Set<Long> beingCreated(String name) {
    StoredRows classes = rowsOf(PG_CLASS);
    Set<Long> oids = new HashSet<>();
    for (RowHold hold : holds(PG_CLASS).orElse(List.of())) {
      Map<String, String> row = classes.valuesAt(hold.ctid());
      if (name.equals(row.get("relname")) && row.containsKey("oid")) {
        oids.add(Long.valueOf(row.get("oid")));
      }
    }
    return oids;
  }

  @Override
  public boolean isForForeignKey(String session, LockObject object) {
    return message(session, object).filter(LockMessages.WaitMessage::isForForeignKey).isPresent();
  }

  @Override
  public List<ReportedWait> deadlock(String victim, Result.Failure failure) {
    List<ReportedWait> edges = new ArrayList<>();
    for (LockMessages.DeadlockLine line : LockMessages.deadlock(failure.detail().orElse(""))) {
      String waiter = sessions.get(line.waiter());
      String blocker = sessions.get(line.blocker());
      if (waiter == null || blocker == null) {
        return List.of();
      }
      edges.add(new ReportedWait(waiter, line.object(), line.mode(), blocker));
    }
    return edges;
  }

  @Override
  public void noteMissingDetail() {
    onMissingDetail.run();
  }
}
