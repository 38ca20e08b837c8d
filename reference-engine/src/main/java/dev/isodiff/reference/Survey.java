package dev.isodiff.reference;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.CommitLog;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.Session;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.transaction.Isolation;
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
final class Survey {
  private static final int MOST_ENDED_IDS = 50;

  private final Instance instance;
  private final Journal journal;
  private final Describer describer;
  private final SsiRecorder ssi;
  private final long idBefore;

  /**
   * For each heap, the versions that it had at the last look, and those of them that were shown.
   */
  private Map<Heap, Seen> seen = Map.of();

  private boolean looked;

  private record Seen(List<RowVersion> all, Map<RowVersion, StoredVersion> shown) {
    static final Seen NOTHING = new Seen(List.of(), Map.of());

    Collection<StoredVersion> missingFrom(Seen other) {
      Map<RowVersion, StoredVersion> missing = new LinkedHashMap<>(shown);
      other.all.forEach(missing::remove);
      return missing.values();
    }
  }

  Survey(Instance instance, Journal journal, Describer describer, SsiRecorder ssi) {
    this.instance = instance;
    this.journal = journal;
    this.describer = describer;
    this.ssi = ssi;
    idBefore = instance.transactions().log().nextId() - 1;
  }

  Insides look() {
    List<Insides.Lock> locks = new ArrayList<>();
    for (Session session : instance.sessions()) {
      String name = journal.sessionOf(session.pid());
      for (Locker.Entry lock : session.locker().entries()) {
        Insides.Target target = describer.target(lock.target());
        locks.add(new Insides.Lock(name, target, lock.mode().displayName(), lock.granted()));
      }
    }
    List<SerializableTransaction> watched = instance.transactions().serializable().known();
    return new Insides(
        tables(),
        instance.sessions().stream().map(this::standing).toList(),
        ids(),
        instance.transactions().log().nextId(),
        locks,
        ssi.readLocks(watched),
        ssi.edges(watched));
  }

  private List<Insides.Heap> tables() {
    Map<Heap, TableDefinition> newest = new LinkedHashMap<>();
    for (CatalogObject object : instance.catalog().objects()) {
      if (object instanceof CatalogObject.StoredTable table) {
        newest.put(table.heap(), table.definition());
      }
    }
    Map<Heap, Seen> now = new HashMap<>();
    List<Insides.Heap> tables = new ArrayList<>();
    newest.forEach(
        (heap, definition) -> {
          List<RowVersion> all = heap.versions();
          Map<RowVersion, StoredVersion> shown = new LinkedHashMap<>();
          for (RowVersion version : describer.toShow(all)) {
            shown.put(version, describer.version(definition, version));
          }
          Seen present = new Seen(all, shown);
          now.put(heap, present);
          tables.add(
              compare(
                  definition, looked ? seen.getOrDefault(heap, Seen.NOTHING) : present, present));
        });
    seen = now;
    looked = true;
    return tables;
  }

  private static Insides.Heap compare(TableDefinition table, Seen before, Seen now) {
    return new Insides.Heap(
        table.name(),
        table.livePositions().stream().map(position -> table.column(position).name()).toList(),
        List.copyOf(now.shown.values()),
        now.all.size(),
        now.missingFrom(before).stream()
            .map(StoredVersion::ctid)
            .collect(Collectors.toUnmodifiableSet()),
        List.copyOf(before.missingFrom(now)));
  }

  private Insides.Standing standing(Session session) {
    return new Insides.Standing(
        journal.sessionOf(session.pid()),
        Response.statusOf(session.status()),
        Optional.ofNullable(session.transaction()).map(transaction -> open(session, transaction)),
        describer.waitsFor(session));
  }

  private Insides.Open open(Session session, Transaction transaction) {
    Snapshot snapshot = transaction.snapshots().kept();
    if (snapshot == null && !describer.waitsFor(session).isEmpty()) {
      snapshot = journal.statementSnapshots().get(session.pid());
    }
    Isolation level =
        transaction.keepsSnapshot()
            ? transaction.characteristics().isolation()
            : Isolation.READ_COMMITTED;
    return new Insides.Open(
        Actor.of(journal.participant(transaction)),
        level.words(),
        Optional.ofNullable(transaction.topXid()).map(describer::id),
        Optional.ofNullable(snapshot).map(SnapshotBounds::of));
  }

  private List<TransactionId> ids() {
    CommitLog log = instance.transactions().log();
    List<TransactionId> ids = new ArrayList<>();
    log.stateOf(idBefore)
        .map(state -> TransactionId.State.valueOf(state.name()))
        .ifPresent(state -> ids.add(new TransactionId(idBefore, state, null, idBefore)));
    journal.owners().keySet().stream()
        .filter(xid -> xid.isRunning() || xid.full() >= log.nextId() - MOST_ENDED_IDS)
        .forEach(xid -> ids.add(describer.id(xid)));
    return ids;
  }
}
