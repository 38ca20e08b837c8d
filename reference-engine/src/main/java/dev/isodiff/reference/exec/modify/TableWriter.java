package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.access.HeapWriter;
import dev.isodiff.reference.access.IndexWriter;
import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.AfterTriggerQueue;
import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.transaction.Transaction;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies one statement's changes to one table. For each row it fires the BEFORE triggers, writes
 * the heap, then the indexes, and then queues the AFTER triggers.
 */
final class TableWriter {
  /**
   * The outcome of an update or delete.
   *
   * @param mode the row lock that it needed
   * @param version the new version if an update succeeded, and otherwise the old one
   */
  record Attempt(TupleModifyResult result, RowLockMode mode, RowVersion version) {}

  private final ExecutorState execution;
  private final ExecutorContext environment;
  private final Transaction transaction;
  private final Table table;
  private final HeapWriter heap;
  private final ForeignKeyTriggers foreignKeys;
  private final Set<Integer> assigned;

  /** Empty for a table without triggers. */
  private final Map<DdlStatement.TriggerEvent, Triggers> triggers;

  private boolean indexesOpen;

  /** Null unless this is a partition that was reached through its parent. */
  private final @Nullable TargetTables parent;

  TableWriter(
      ExecutorState execution, Table table, Set<Integer> assigned, @Nullable TargetTables parent) {
    this.parent = parent;
    this.assigned = assigned;
    this.triggers =
        table.triggers().isEmpty() ? Map.of() : new EnumMap<>(DdlStatement.TriggerEvent.class);
    this.execution = execution;
    this.environment = execution.environment();
    this.transaction = execution.transaction();
    this.table = table;
    this.heap = new HeapWriter(transaction, table.heap(), execution.snapshot().commandId());
    this.foreignKeys = new ForeignKeyTriggers(environment, table);
  }

  Table table() {
    return table;
  }

  private @Nullable Triggers triggersOn(DdlStatement.TriggerEvent event) {
    return table.triggers().isEmpty()
        ? null
        : triggers.computeIfAbsent(
            event, unused -> new Triggers(environment, table, event, assigned));
  }

  void beforeStatement(DdlStatement.TriggerEvent event) {
    Triggers firing = triggersOn(event);
    if (firing != null) {
      firing.beforeStatement();
    }
  }

  void afterStatement(DdlStatement.TriggerEvent event) {
    Triggers firing = triggersOn(event);
    if (firing != null) {
      firing.afterStatement();
    }
  }

  /**
   * Takes the result of an attempt that failed. Above read committed, a concurrent change is a
   * serialization failure. At read committed this locks the row's latest version.
   */
  RowLocker.LockResult follow(
      int slot, RowVersion old, TupleModifyResult result, RowLockMode mode) {
    reportAttempt(slot, old, result, old);
    ConcurrentUpdateErrors.failAboveReadCommitted(result, transaction);
    if (result != TupleModifyResult.UPDATED) {
      return new RowLocker.LockResult(result, old);
    }
    RowLocker.LockResult latest = locker(mode).lockLatestVersion(old);
    reportAttempt(slot, old, latest.result(), latest.version());
    return latest;
  }

  private void reportAttempt(
      int slot, RowVersion seen, TupleModifyResult result, RowVersion newest) {
    if (execution.observer() != null) {
      execution.observer().modifyAttempted(execution, slot, table, seen, result, newest);
    }
  }

  /** The row lock that an update needs, judged by the columns that it sets. */
  RowLockMode updateLockMode() {
    return new Triggers(environment, table, DdlStatement.TriggerEvent.UPDATE, assigned).lockMode();
  }

  /**
   * The row as the BEFORE triggers leave it, once it has passed {@link RowConstraints}; null if
   * they skip it.
   */
  @Nullable Object @Nullable [] prepareInsert(@Nullable Object[] proposed) {
    Triggers firing = triggersOn(DdlStatement.TriggerEvent.INSERT);
    @Nullable Object[] row = firing == null ? proposed : firing.beforeRow(null, proposed);
    if (row != null) {
      RowConstraints.generateAndCheck(table.definition(), row, environment);
      if (!belongsHere(row)) {
        throw parent == null
            ? outsidePartition()
            : new Unsupported("a BEFORE trigger that moves a new row to another partition");
      }
    }
    return row;
  }

  boolean belongsHere(@Nullable Object[] row) {
    CatalogObject.Partition own = table.partition();
    return own == null
        || own.equals(
            requireNonNull(environment.catalog().table(own.parent()).partitioning()).route(row));
  }

  private SqlError outsidePartition() {
    return SqlState.CHECK_VIOLATION.error(
        "new row for relation \"" + table.name() + "\" violates partition constraint");
  }

  /**
   * An UPDATE that changes the partition is a DELETE and an INSERT, with their triggers. Models
   * {@code ExecCrossPartitionUpdate}.
   */
  private @Nullable Attempt move(RowVersion old, @Nullable Object[] row) {
    if (parent == null) {
      throw outsidePartition();
    }
    Attempt deleted = delete(old);
    if (deleted == null || deleted.result != TupleModifyResult.OK) {
      return deleted;
    }
    old.markMovedPartitions();
    TableWriter destination = parent.route(row);
    @Nullable Object[] values = destination.prepareInsert(row);
    return values == null
        ? null
        : new Attempt(deleted.result, deleted.mode, destination.insert(values));
  }

  RowLocker locker(RowLockMode mode) {
    return new RowLocker(
        transaction, table.heap(), execution.snapshot().commandId(), mode, true, false);
  }

  IndexWriter writerOf(CatalogObject.StoredIndex index) {
    if (!indexesOpen) {
      indexesOpen = true;
      table.indexes().forEach(each -> transaction.openIndexes().add(each.oid()));
    }
    return new IndexWriter(transaction, table.heap(), index.tree());
  }

  /** Takes a row from {@link #prepareInsert}. */
  RowVersion insert(@Nullable Object[] row) {
    RowVersion version = heap.insert(row, table.definition().storedSize(row));
    addEntries(version, List.of());
    report(null, version);
    queueAfterRow(DdlStatement.TriggerEvent.INSERT, null, version);
    return version;
  }

  /**
   * Inserts for ON CONFLICT. If an arbiter index turns out to have the key after all, it takes the
   * row back and returns null.
   */
  @Nullable RowVersion insertSpeculatively(@Nullable Object[] row, List<Integer> arbiters) {
    LockTag insertion = new LockTag.SpeculativeInsert(transaction.xid().value());
    transaction.lock(insertion, LockMode.EXCLUSIVE, true);
    RowVersion version = heap.insert(row, table.definition().storedSize(row));
    version.setSpeculative(true);
    boolean alone = addEntries(version, arbiters);
    version.setSpeculative(false);
    if (alone) {
      report(null, version);
      queueAfterRow(DdlStatement.TriggerEvent.INSERT, null, version);
    } else {
      version.abortSpeculative();
    }
    transaction.unlock(insertion, LockMode.EXCLUSIVE);
    return alone ? version : null;
  }

  /** Null if a trigger has skipped the row. */
  @Nullable Attempt update(RowVersion old, @Nullable Object[] proposed) {
    Triggers firing = triggersOn(DdlStatement.TriggerEvent.UPDATE);
    if (firing == null || !firing.hasBeforeRow()) {
      return store(old, proposed);
    }
    Attempt locked = lockForTrigger(old, firing);
    if (locked.result != TupleModifyResult.OK) {
      return locked;
    }
    @Nullable Object[] row = firing.beforeRow(table.definition().rowOf(old), proposed);
    return row == null ? null : store(old, row);
  }

  /**
   * A BEFORE ROW trigger sees only a version that is locked, and so is the latest. Models {@code
   * GetTupleForTrigger}.
   */
  private Attempt lockForTrigger(RowVersion old, Triggers firing) {
    TupleModifyResult result = locker(firing.lockMode()).lock(old);
    if (result == TupleModifyResult.SELF_MODIFIED) {
      ConcurrentUpdateErrors.failIfChangedByLaterCommand(
          old, execution.snapshot().commandId(), "updated");
    }
    return new Attempt(result, firing.lockMode(), old);
  }

  private void queueAfterRow(
      DdlStatement.TriggerEvent event, @Nullable RowVersion old, @Nullable RowVersion version) {
    Triggers firing = triggersOn(event);
    if (firing == null) {
      foreignKeys.changed(old, version);
    } else {
      TableDefinition definition = table.definition();
      firing.afterRow(
          old == null ? null : definition.rowOf(old),
          version == null ? null : definition.rowOf(version),
          () -> foreignKeys.changed(old, version));
    }
  }

  private @Nullable Attempt store(RowVersion old, @Nullable Object[] row) {
    CatalogObject.Partition partition = table.partition();
    if (partition != null && environment.loadsPartitionConstraint(table.oid())) {
      // As generate_partition_qual does, once for each session.
      environment.catalog().lockTable(partition.parent(), LockMode.ACCESS_SHARE);
    }
    if (!belongsHere(row)) {
      return move(old, row);
    }
    RowConstraints.generateAndCheck(table.definition(), row, environment);
    @Nullable Object[] before = table.definition().rowOf(old);
    boolean keyChanged = false;
    boolean indexedChanged = false;
    for (int position = 0; position < row.length; position++) {
      if (!Objects.equals(before[position], row[position])) {
        keyChanged |= table.isKeyColumn(position);
        indexedChanged |= table.isIndexed(position);
      }
    }
    RowLockMode mode = keyChanged ? RowLockMode.UPDATE : RowLockMode.NO_KEY_UPDATE;
    boolean needsEntries = indexedChanged;
    int size = table.definition().storedSize(row);
    TupleModifyResult result =
        heap.modify(
            old,
            mode,
            execution.crosscheck(),
            () -> heap.update(old, mode, row, size, needsEntries));
    if (result != TupleModifyResult.OK) {
      return new Attempt(result, mode, old);
    }
    RowVersion version = requireNonNull(table.heap().successorOf(old));
    report(old, version);
    if (!version.isHeapOnly()) {
      addEntries(version, List.of());
    }
    queueAfterRow(DdlStatement.TriggerEvent.UPDATE, old, version);
    return new Attempt(result, mode, version);
  }

  /** Null if a trigger has skipped the row. */
  @Nullable Attempt delete(RowVersion old) {
    Triggers firing = triggersOn(DdlStatement.TriggerEvent.DELETE);
    if (firing != null && firing.hasBeforeRow()) {
      Attempt locked = lockForTrigger(old, firing);
      if (locked.result != TupleModifyResult.OK) {
        return locked;
      }
      if (firing.beforeRow(table.definition().rowOf(old), null) == null) {
        return null;
      }
    }
    RowLockMode mode = RowLockMode.UPDATE;
    TupleModifyResult result =
        heap.modify(old, mode, execution.crosscheck(), () -> heap.delete(old, mode));
    if (result == TupleModifyResult.OK) {
      report(old, null);
      queueAfterRow(DdlStatement.TriggerEvent.DELETE, old, null);
    }
    return new Attempt(result, mode, old);
  }

  private void report(@Nullable RowVersion before, @Nullable RowVersion after) {
    if (execution.observer() != null) {
      execution.observer().wrote(execution, table, before, after);
    }
  }

  /** Adds the version to every index. False if an arbiter index may already have its key. */
  private boolean addEntries(RowVersion version, List<Integer> arbiters) {
    Frame frame = Frame.of(version.values(), environment);
    boolean alone = true;
    for (int number = 0; number < table.indexes().size(); number++) {
      CatalogObject.StoredIndex index = table.indexes().get(number);
      IndexDefinition definition = index.definition();
      IndexEntry entry =
          definition.state() == IndexDefinition.State.ANNOUNCED
              ? null
              : definition.entryFor(frame, version.tid());
      if (entry == null) {
        continue;
      }
      IndexWriter writer = writerOf(index);
      if (definition.isExclusion()) {
        // The entry comes first, so two writers can each find the other's, and deadlock.
        writer.insert(entry);
        boolean decides = !definition.isDeferrable() && !arbiters.contains(number);
        if (findConflict(index, entry, version, decides) != null) {
          if (decides) {
            throw definition.duplicate();
          } else if (definition.isDeferrable()) {
            deferUniqueCheck(index, entry, version);
          } else {
            alone = false;
          }
        }
      } else if (!definition.demandsUnique(entry.key())) {
        writer.insert(entry);
      } else if (arbiters.contains(number) || definition.isDeferrable()) {
        boolean contested = writer.possibleDuplicate(entry.key(), null) != null;
        writer.insert(entry);
        if (contested && definition.isDeferrable()) {
          deferUniqueCheck(index, entry, version);
        } else {
          alone &= !contested;
        }
      } else if (!writer.insertUnique(entry)) {
        throw ErrorDetails.duplicate(table.definition(), definition, entry.key(), environment);
      }
    }
    return alone;
  }

  /** Another live version that the entry's key conflicts with, or null. */
  @Nullable RowVersion findConflict(
      CatalogObject.StoredIndex index,
      IndexEntry entry,
      @Nullable RowVersion own,
      boolean mayWait) {
    IndexDefinition definition = index.definition();
    if (definition.isExclusion()) {
      if (execution.observer() != null) {
        execution.observer().checkingExclusion(transaction);
      }
      return writerOf(index)
          .findExcluded(
              other -> definition.excludes(entry.key(), other, environment), own, mayWait);
    }
    return definition.demandsUnique(entry.key())
        ? writerOf(index).awaitDuplicate(entry.key(), own)
        : null;
  }

  private void deferUniqueCheck(
      CatalogObject.StoredIndex index, IndexEntry entry, RowVersion version) {
    Runnable check =
        () -> {
          RowVersion newest = version;
          while (newest != null && newest.xmax().isUpdated()) {
            newest = table.heap().page(Tid.page(newest.tid())).nextInHotChain(newest);
          }
          if (newest != null && findConflict(index, entry, newest, true) != null) {
            throw ErrorDetails.duplicate(
                table.definition(), index.definition(), entry.key(), environment);
          }
        };
    environment
        .afterTriggers()
        .add(
            new AfterTriggerQueue.TriggerEvent(
                index.oid(), table.oid(), index.definition().deferral(), check));
  }
}
