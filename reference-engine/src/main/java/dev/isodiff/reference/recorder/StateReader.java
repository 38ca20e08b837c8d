package dev.isodiff.reference.recorder;

import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.CommitLog;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.transaction.IsolationLevel;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the state of a database whose statements have all ended or are waiting. */
final class StateReader {
  private static final int MAX_ENDED_IDS = 50;

  private final Instance instance;
  private final EventLog log;
  private final RecordBuilder builder;
  private final SsiRecorder ssi;
  private final long idBefore;

  /**
   * For each heap, the versions that it had when it was last read, and those of them that were
   * shown.
   */
  private Map<Heap, Seen> seen = Map.of();

  private boolean hasRead;

  private record Seen(List<RowVersion> all, Map<RowVersion, StoredVersion> shown) {
    static final Seen NOTHING = new Seen(List.of(), Map.of());

    Collection<StoredVersion> missingFrom(Seen other) {
      Map<RowVersion, StoredVersion> missing = new LinkedHashMap<>(shown);
      other.all.forEach(missing::remove);
      return missing.values();
    }
  }

  StateReader(Instance instance, EventLog log, RecordBuilder builder, SsiRecorder ssi) {
    this.instance = instance;
    this.log = log;
    this.builder = builder;
    this.ssi = ssi;
    idBefore = instance.transactions().log().nextId() - 1;
  }

  EngineState read() {
    List<EngineState.LockEntry> locks = new ArrayList<>();
    List<Locker> lockers =
        new ArrayList<>(instance.sessions().stream().map(SqlSession::locker).toList());
    instance.transactions().preparedTransactions().forEach(each -> lockers.add(each.lockHolder()));
    for (Locker locker : lockers) {
      String name = log.sessionOf(locker.pid());
      for (Locker.LockInstance lock : locker.entries()) {
        EngineState.LockedObject target = builder.target(lock.tag());
        locks.add(
            new EngineState.LockEntry(name, target, lock.mode().displayName(), lock.granted()));
      }
    }
    List<SerializableTransaction> watched = instance.transactions().serializable().transactions();
    return new EngineState(
        tables(),
        instance.sessions().stream().map(this::sessionState).toList(),
        ids(),
        instance.transactions().log().nextId(),
        locks,
        ssi.sireadLocks(watched),
        ssi.edges(watched));
  }

  private List<EngineState.TableHeap> tables() {
    Map<Heap, TableDefinition> newest = new LinkedHashMap<>();
    for (CatalogObject object : instance.catalog().objects()) {
      if (object instanceof CatalogObject.StoredTable table && !builder.isOmitted(table.name())) {
        newest.put(table.heap(), table.definition());
      }
    }
    Map<Heap, Seen> now = new HashMap<>();
    List<EngineState.TableHeap> tables = new ArrayList<>();
    newest.forEach(
        (heap, definition) -> {
          List<RowVersion> all = heap.versions();
          Map<RowVersion, StoredVersion> shown = new LinkedHashMap<>();
          for (RowVersion version : builder.toShow(all)) {
            shown.put(version, builder.version(definition, version));
          }
          Seen present = new Seen(all, shown);
          now.put(heap, present);
          tables.add(
              compare(
                  definition, hasRead ? seen.getOrDefault(heap, Seen.NOTHING) : present, present));
        });
    seen = now;
    hasRead = true;
    return tables;
  }

  private static EngineState.TableHeap compare(TableDefinition table, Seen before, Seen now) {
    return new EngineState.TableHeap(
        table.name(),
        table.livePositions().stream().map(position -> table.column(position).name()).toList(),
        List.copyOf(now.shown.values()),
        now.all.size(),
        now.missingFrom(before).stream()
            .map(StoredVersion::ctid)
            .collect(Collectors.toUnmodifiableSet()),
        List.copyOf(before.missingFrom(now)));
  }

  private EngineState.SessionState sessionState(SqlSession session) {
    return new EngineState.SessionState(
        log.sessionOf(session.pid()),
        session.status(),
        Optional.ofNullable(session.transaction()).map(transaction -> open(session, transaction)),
        builder.waitsFor(session));
  }

  private EngineState.OpenTransaction open(SqlSession session, Transaction transaction) {
    Snapshot snapshot = transaction.snapshots().transactionSnapshot();
    if (snapshot == null && !builder.waitsFor(session).isEmpty()) {
      snapshot = log.statementSnapshots().get(session.pid());
    }
    IsolationLevel level =
        transaction.usesTransactionSnapshot()
            ? transaction.characteristics().isolation()
            : IsolationLevel.READ_COMMITTED;
    return new EngineState.OpenTransaction(
        RecordBuilder.vxid(log.recordOf(transaction)),
        level.words(),
        Optional.ofNullable(transaction.topXid()).map(builder::id),
        Optional.ofNullable(snapshot).map(RecordBuilder::bounds));
  }

  private List<TransactionId> ids() {
    CommitLog commitLog = instance.transactions().log();
    List<TransactionId> ids = new ArrayList<>();
    commitLog
        .stateOf(idBefore)
        .map(state -> TransactionId.State.valueOf(state.name()))
        .ifPresent(state -> ids.add(new TransactionId(idBefore, state, null, idBefore)));
    log.owners().keySet().stream()
        .filter(xid -> xid.isRunning() || xid.full() >= commitLog.nextId() - MAX_ENDED_IDS)
        .forEach(xid -> ids.add(builder.id(xid)));
    return ids;
  }
}
