package dev.isodiff.family.reference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.Result;
import dev.isodiff.family.postgres.locks.LockObject;
import dev.isodiff.family.postgres.locks.LockRow;
import dev.isodiff.family.postgres.locks.LockSource;
import dev.isodiff.family.postgres.locks.RowHold;
import dev.isodiff.reference.LockInspection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The reference engine's locks, in the terms in which a server shows its own. */
final class ReferenceLockSource implements LockSource {
  private final LockInspection inspection;
  private final Supplier<Map<Integer, String>> connected;
  private Map<Integer, String> sessions = Map.of();

  /** The requests that wait now, and those of the deadlocks since the last look. */
  private final List<LockInspection.Request> requests = new ArrayList<>();

  /**
   * Keeps the names of relations that have been dropped since, for a deadlock that was about them.
   */
  private final Map<Long, Relation> relations = new HashMap<>();

  ReferenceLockSource(LockInspection inspection, Supplier<Map<Integer, String>> connected) {
    this.inspection = inspection;
    this.connected = connected;
  }

  @Override
  public List<LockRow> locks() {
    sessions = connected.get();
    requests.clear();
    List<LockRow> rows = new ArrayList<>();
    for (LockInspection.Entry entry : inspection.entries()) {
      rows.add(
          new LockRow(
              nameOf(entry.pid()),
              objectOf(entry.object()),
              entry.mode(),
              entry.granted(),
              Integer.toString(entry.transaction()),
              entry.prepared()));
      if (!entry.granted()) {
        inspection.request(entry.pid()).ifPresent(requests::add);
      }
    }
    return rows;
  }

  private String nameOf(int pid) {
    return requireNonNull(sessions.get(pid));
  }

  private static LockObject objectOf(LockInspection.Lockable object) {
    return switch (object.type()) {
      case "relation" -> LockObject.relation(object.id());
      case "tuple" -> LockObject.tuple(object.id(), object.detail());
      case "transactionid" -> LockObject.transaction(object.id());
      case "virtualxid" -> LockObject.virtualTransaction(object.detail());
      case "advisory" ->
          LockObject.advisory(
              object.id() >>> Integer.SIZE, object.id(), !object.detail().isEmpty());
      case "object" -> LockObject.catalogEntry(0, object.id());
      case "snapshot" -> LockObject.SNAPSHOT;
      default -> LockObject.other(object.type());
    };
  }

  @Override
  public Optional<Relation> relation(long oid) {
    inspection
        .relation((int) oid)
        .ifPresent(
            it -> relations.put(oid, new Relation(oid, it.name(), Relation.Kind.of(it.kind()))));
    return Optional.ofNullable(relations.get(oid));
  }

  @Override
  public Optional<Relation> tableOf(long index) {
    return inspection.relation((int) index).flatMap(it -> relation(it.table()));
  }

  @Override
  public List<Long> tablesWithInvalidIndex() {
    return inspection.tablesWithInvalidIndex().stream().map(Long::valueOf).toList();
  }

  @Override
  public Optional<String> describe(LockObject entry) {
    return Optional.empty();
  }

  @Override
  public List<UniqueIndex> uniqueIndexes(long table) {
    return inspection.uniqueIndexes((int) table).stream()
        .map(it -> new UniqueIndex(it.oid(), it.name(), it.columns(), it.primary(), it.partial()))
        .toList();
  }

  @Override
  public Optional<List<RowHold>> holds(long table) {
    return Optional.of(inspection.headers((int) table))
        .filter(headers -> headers.size() <= RowHold.MOST_PER_TABLE)
        .map(headers -> headers.stream().map(ReferenceLockSource::holdOf).toList());
  }

  private static RowHold holdOf(LockInspection.HeaderEntry header) {
    return header
        .lock()
        .map(
            lock ->
                RowHold.locked(
                    header.ctid(),
                    header.next(),
                    header.xid(),
                    RowHold.Strength.valueOf(lock),
                    header.changed()))
        .orElseGet(() -> RowHold.inserted(header.ctid(), header.next(), header.xid()));
  }

  @Override
  public Optional<String> key(long table, String ctid, UniqueIndex index) {
    return inspection.key((int) table, ctid, (int) index.oid());
  }

  private Optional<LockInspection.Request> request(String session, LockObject object) {
    return requests.stream()
        .filter(it -> nameOf(it.pid()).equals(session) && objectOf(it.object()).equals(object))
        .findFirst();
  }

  @Override
  public Optional<WaitContext> context(String session, LockObject object) {
    return request(session, object)
        .flatMap(LockInspection.Request::cause)
        .filter(cause -> cause.relation() != 0)
        .map(
            cause ->
                new WaitContext(
                    WaitContext.Activity.valueOf(cause.kind().name()),
                    cause.relation(),
                    cause.place()));
  }

  @Override
  public Optional<NameClash> nameClash(String session, LockObject object) {
    return request(session, object).flatMap(LockInspection.Request::cause).map(this::clashOf);
  }

  private NameClash clashOf(LockInspection.Cause cause) {
    boolean isType = cause.kind() == LockInspection.Cause.Kind.NAMING_TYPE;
    return new NameClash(
        isType ? "pg_type" : "pg_class",
        isType ? "pg_type_typname_nsp_index" : "pg_class_relname_nsp_index",
        Optional.of(cause.place()),
        inspection.relationsNamed(cause.place()).stream().map(Integer::longValue).collect(toSet()));
  }

  @Override
  public boolean isForForeignKey(String session, LockObject object) {
    return request(session, object).filter(LockInspection.Request::forForeignKey).isPresent();
  }

  @Override
  public List<ReportedWait> deadlock(String victim, Result.Failure failure) {
    List<LockInspection.Request> cycle =
        sessions.keySet().stream()
            .filter(pid -> nameOf(pid).equals(victim))
            .flatMap(pid -> inspection.deadlock(pid).stream())
            .toList();
    requests.addAll(cycle);
    List<ReportedWait> edges = new ArrayList<>();
    for (LockInspection.Request request : cycle) {
      int blocker = cycle.get((edges.size() + 1) % cycle.size()).pid();
      edges.add(
          new ReportedWait(
              nameOf(request.pid()), objectOf(request.object()), request.mode(), nameOf(blocker)));
    }
    return edges;
  }
}
