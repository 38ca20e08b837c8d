package dev.isodiff.reference.transaction;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.ssi.SerializableTransaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a transaction's statements their snapshots: a new one each at read committed, and the first
 * one again at the higher levels. At serializable it also registers the transaction with SSI.
 * Models {@code snapmgr.c}.
 */
public final class SnapshotManager {
  private static final Pattern IDENTIFIER = Pattern.compile("[0-9A-F-]*");

  private final Transaction transaction;
  private final TransactionSystem system;
  private final List<String> exportedNames = new ArrayList<>(0);
  private @Nullable Snapshot transactionSnapshot;
  private @Nullable SerializableTransaction serializable;
  private long statementXmin = Long.MAX_VALUE;
  private long transactionXmin = Long.MAX_VALUE;
  private boolean firstSnapshotSet;

  /** The snapshots of open cursors, which outlive their statements. */
  private List<Snapshot> registered = List.of();

  SnapshotManager(Transaction transaction, TransactionSystem system) {
    this.transaction = transaction;
    this.system = system;
  }

  public boolean firstSnapshotSet() {
    return firstSnapshotSet;
  }

  /**
   * The snapshot for a statement that starts now, as from {@code GetTransactionSnapshot}. In a
   * DEFERRABLE transaction the first call may wait.
   */
  public Snapshot forStatement() {
    if (transactionSnapshot != null) {
      return transactionSnapshot.atCommand(transaction.commandId());
    }
    firstSnapshotSet = true;
    TransactionCharacteristics chosen = transaction.characteristics();
    Snapshot snapshot = latest();
    if (!chosen.isolation().usesTransactionSnapshot()) {
      return snapshot;
    }
    setTransactionSnapshot(snapshot);
    while (serializable != null && chosen.readOnly() && chosen.deferrable()) {
      SerializableTransaction candidate = serializable;
      system.serializable().awaitSafeSnapshot(candidate, transaction.locker().task());
      leaveSerializable();
      if (!candidate.isSafe()) {
        snapshot = latest();
        setTransactionSnapshot(snapshot);
      }
    }
    return snapshot;
  }

  /**
   * A snapshot of what has committed by now, whatever the level, as from {@code GetLatestSnapshot}.
   */
  public Snapshot latest() {
    Snapshot snapshot = system.log().snapshot(transaction.topXid(), transaction.commandId());
    statementXmin = Math.min(statementXmin, snapshot.xmin());
    return snapshot;
  }

  /** The snapshot of the whole transaction. Null at read committed, and before the first query. */
  public @Nullable Snapshot transactionSnapshot() {
    return transactionSnapshot;
  }

  private void setTransactionSnapshot(Snapshot snapshot) {
    transactionSnapshot = snapshot;
    transactionXmin = snapshot.xmin();
    TransactionCharacteristics chosen = transaction.characteristics();
    if (chosen.isolation() == IsolationLevel.SERIALIZABLE) {
      int pid = transaction.locker().pid();
      serializable = system.serializable().begin(pid, snapshot, chosen.readOnly());
    }
  }

  /** Null unless SSI tracks this transaction. */
  public @Nullable SerializableTransaction serializable() {
    return serializable;
  }

  /**
   * As {@link #serializable}, but a reader whose snapshot has proved safe is released first. Models
   * {@code SerializationNeededForRead}.
   */
  public @Nullable SerializableTransaction serializableForRead() {
    if (serializable != null && serializable.isSafe()) {
      leaveSerializable();
    }
    return serializable;
  }

  /** The oldest id that one of its snapshots counts as running. */
  public long oldestXmin() {
    long oldest = Math.min(statementXmin, transactionXmin);
    for (int i = 0; i < registered.size(); i++) {
      oldest = Math.min(oldest, registered.get(i).xmin());
    }
    return oldest;
  }

  public void register(Snapshot snapshot) {
    registered = Stream.concat(registered.stream(), Stream.of(snapshot)).toList();
  }

  public void unregister(Snapshot snapshot) {
    registered = new ArrayList<>(registered);
    registered.remove(snapshot);
  }

  public String export(Snapshot snapshot) {
    if (transaction.inSubtransaction()) {
      throw SqlState.ACTIVE_SQL_TRANSACTION.error("cannot export a snapshot from a subtransaction");
    }
    List<Xid> active = new ArrayList<>(snapshot.active());
    Xid own = transaction.topXid();
    if (own != null && own.full() < snapshot.xmax()) {
      active.add(own);
      active.sort(Comparator.comparingLong(Xid::full));
    }
    String name =
        "%08X-%08X-%d"
            .formatted(transaction.locker().pid(), transaction.number(), exportedNames.size() + 1);
    Snapshot shared =
        new Snapshot(snapshot.xmin(), snapshot.xmax(), active, 0, snapshot.endedCount());
    system.exported.put(
        name, new ExportedSnapshot(shared, transaction.characteristics(), transaction));
    exportedNames.add(name);
    transactionXmin = Math.min(transactionXmin, snapshot.xmin());
    return name;
  }

  public void importSnapshot(String name) {
    TransactionCharacteristics chosen = transaction.characteristics();
    if (firstSnapshotSet || transaction.topXid() != null || transaction.inSubtransaction()) {
      throw SqlState.ACTIVE_SQL_TRANSACTION.error(
          "SET TRANSACTION SNAPSHOT must be called before any query");
    }
    if (!chosen.isolation().usesTransactionSnapshot()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "a snapshot-importing transaction must have isolation level SERIALIZABLE or REPEATABLE"
              + " READ");
    }
    if (!IDENTIFIER.matcher(name).matches()) {
      throw SqlState.INVALID_PARAMETER_VALUE.error("invalid snapshot identifier: \"" + name + "\"");
    }
    ExportedSnapshot exported = system.exported.get(name);
    if (exported == null) {
      throw SqlState.UNDEFINED_OBJECT.error("snapshot \"" + name + "\" does not exist");
    }
    if (chosen.isolation() == IsolationLevel.SERIALIZABLE) {
      checkSerializableImport(chosen, exported.source());
    }
    if (!system.open.contains(exported.exporter())) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "could not import the requested snapshot");
    }
    firstSnapshotSet = true;
    setTransactionSnapshot(exported.snapshot());
  }

  private static void checkSerializableImport(
      TransactionCharacteristics importer, TransactionCharacteristics source) {
    if (source.isolation() != IsolationLevel.SERIALIZABLE) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "a serializable transaction cannot import a snapshot from a non-serializable"
              + " transaction");
    }
    if (source.readOnly() && !importer.readOnly()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "a non-read-only serializable transaction cannot import a snapshot from a read-only"
              + " transaction");
    }
    if (importer.readOnly() && importer.deferrable()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "a snapshot-importing transaction must not be READ ONLY DEFERRABLE");
    }
  }

  /**
   * Tells SSI the transaction's id, which happens only at the moment when it is assigned. So, as in
   * PostgreSQL, readers miss the writes of a transaction that got its id from LOCK TABLE before it
   * took its snapshot.
   */
  void registerXid() {
    Xid own = transaction.topXid();
    if (serializable != null && own != null) {
      serializable.registerXid(own);
    }
  }

  void endStatement() {
    statementXmin = Long.MAX_VALUE;
  }

  /**
   * Makes SSI's checks of a commit now. A prepared transaction reads no more, so its snapshots hold
   * nothing back.
   */
  void prepare() {
    if (!exportedNames.isEmpty()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot PREPARE a transaction that has exported snapshots");
    }
    if (serializable != null) {
      system.serializable().prepare(serializable);
    }
    statementXmin = Long.MAX_VALUE;
    transactionXmin = Long.MAX_VALUE;
  }

  /** Fails if SSI has doomed the transaction. */
  void commit() {
    if (serializable != null) {
      system.serializable().commit(serializable, system.log().nextId());
      serializable = null;
    }
  }

  void end() {
    leaveSerializable();
  }

  /**
   * Forgets the names of its exported snapshots. After an error they stay known, though unusable,
   * until the transaction block ends.
   */
  public void forgetExports() {
    for (String name : exportedNames) {
      system.exported.remove(name);
    }
  }

  private void leaveSerializable() {
    if (serializable != null) {
      system.serializable().release(serializable);
      serializable = null;
    }
  }
}
