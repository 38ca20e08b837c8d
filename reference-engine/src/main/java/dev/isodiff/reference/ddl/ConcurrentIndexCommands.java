package dev.isodiff.reference.ddl;

import dev.isodiff.reference.access.IndexWriter;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Visibility;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.transaction.Transaction;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * CREATE and DROP INDEX CONCURRENTLY ({@code DefineIndex}, {@code index_drop}). Each is several
 * transactions under one lock that blocks no writer. Between them it waits for those who may not
 * know of its last change yet. If it fails, the index stays, invalid.
 */
record ConcurrentIndexCommands(Backend backend, int table) {
  /** Takes whether the index has expressions or a predicate, which could read other tables. */
  void create(CatalogObject.StoredIndex index, boolean computes) {
    backend
        .catalog()
        .create(index.with(index.definition().withState(IndexDefinition.State.ANNOUNCED)));
    underSessionLock(
        List.of(table),
        () -> {
          next(computes);
          awaitLockers(LockMode.SHARE);
          new IndexBuild(backend, backend.catalog().table(table), index)
              .run(backend.transaction().snapshots().forStatement());
          setState(index, IndexDefinition.State.READY);
          next(computes);
          awaitLockers(LockMode.SHARE);
          Snapshot reference = backend.transaction().snapshots().forStatement();
          addMissing(index, reference);
          next(computes);
          awaitOlderSnapshots(reference.xmin());
          setState(index, IndexDefinition.State.VALID);
        });
  }

  void drop(CatalogObject.StoredIndex index) {
    setState(
        index,
        index.definition().isValid() ? IndexDefinition.State.READY : index.definition().state());
    underSessionLock(
        List.of(table, index.oid()),
        () -> {
          backend.commitAndContinue();
          awaitLockers(LockMode.ACCESS_EXCLUSIVE);
          backend
              .transaction()
              .system()
              .serializable()
              .conflicts()
              .transferLocks(index.oid(), table);
          setState(index, IndexDefinition.State.ANNOUNCED);
          backend.commitAndContinue();
          awaitLockers(LockMode.ACCESS_EXCLUSIVE);
          backend.catalog().lockTable(table, LockMode.SHARE_UPDATE_EXCLUSIVE);
          backend
              .transaction()
              .lock(new LockTag.Relation(index.oid()), LockMode.ACCESS_EXCLUSIVE, true);
          backend.catalog().drop(index);
        });
  }

  private void underSessionLock(List<Integer> relations, Runnable phases) {
    Locker locker = backend.transaction().locker();
    relations.forEach(
        oid ->
            locker.acquire(
                new LockTag.Relation(oid), LockMode.SHARE_UPDATE_EXCLUSIVE, Locker.SESSION));
    try {
      phases.run();
      backend.catalog().lockTable(table, LockMode.SHARE_UPDATE_EXCLUSIVE);
    } finally {
      relations.forEach(
          oid -> locker.release(new LockTag.Relation(oid), LockMode.SHARE_UPDATE_EXCLUSIVE, true));
    }
  }

  private void next(boolean computes) {
    backend.commitAndContinue();
    if (!computes) {
      backend.transaction().markAsPlainIndexBuild();
    }
  }

  private void setState(CatalogObject.StoredIndex index, IndexDefinition.State state) {
    backend.catalog().replace(index.with(index.definition().withState(state)));
  }

  /**
   * Adds the rows that were written after the build's snapshot, by writers who did not yet keep the
   * index. Models {@code validate_index}.
   */
  private void addMissing(CatalogObject.StoredIndex index, Snapshot reference) {
    Table indexed = backend.catalog().table(table);
    Set<Integer> present =
        index.tree().entries().stream().map(IndexEntry::tid).collect(Collectors.toSet());
    Map<RowVersion, Integer> missing = new LinkedHashMap<>();
    IndexBuild.forEachVersion(
        indexed.heap(),
        (version, root) -> {
          if (!present.contains(root) && Visibility.of(version, reference, null).isVisible()) {
            missing.put(version, root);
          }
        });
    IndexWriter writer = new IndexWriter(backend.transaction(), indexed.heap(), index.tree());
    missing.forEach(
        (version, root) -> {
          IndexEntry entry =
              index
                  .definition()
                  .entryFor(Frame.of(indexed.definition().rowOf(version), backend), root);
          if (entry != null) {
            if (index.definition().demandsUnique(entry.key())
                && writer.isDuplicateOfLiveRow(entry)) {
              throw index.definition().duplicate();
            }
            writer.insert(entry);
          }
        });
  }

  /**
   * Waits for the transactions that hold a conflicting lock on the table now, and for no later
   * ones. Models {@code WaitForLockers}.
   */
  private void awaitLockers(LockMode mode) {
    LockTag tag = new LockTag.Relation(table);
    others().stream()
        .filter(other -> other.lockHolder().holdsAgainst(tag, mode))
        .toList()
        .forEach(backend.transaction()::waitForEnd);
  }

  /** Such a snapshot could see a row that the index lacks. Models {@code WaitForOlderSnapshots}. */
  private void awaitOlderSnapshots(long limit) {
    Predicate<Transaction> isOld =
        other -> other.snapshots().oldestXmin() <= limit && !other.isPlainIndexBuild();
    for (Transaction other : others().stream().filter(isOld).toList()) {
      if (isOld.test(other)) {
        backend.transaction().waitForEnd(other);
      }
    }
  }

  private List<Transaction> others() {
    return backend.transaction().system().openTransactions().stream()
        .filter(other -> !other.equals(backend.transaction()))
        .sorted(Comparator.comparingInt(other -> other.locker().pid()))
        .toList();
  }
}
