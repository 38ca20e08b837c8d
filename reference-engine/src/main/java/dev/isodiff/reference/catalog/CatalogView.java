package dev.isodiff.reference.catalog;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.WaitReason;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The catalog as one transaction sees it and changes it. */
public final class CatalogView {
  private final SystemCatalog catalog;
  private final Transaction transaction;

  public CatalogView(SystemCatalog catalog, Transaction transaction) {
    this.catalog = catalog;
    this.transaction = transaction;
  }

  /** Takes no lock. */
  public CatalogObject.@Nullable Relation find(String name) {
    for (SystemCatalog.Entry entry : entries()) {
      if (name.equals(entry.relationName) && entry.isVisibleTo(transaction)) {
        return (CatalogObject.Relation) entry.object;
      }
    }
    return null;
  }

  public @Nullable CatalogObject find(int oid) {
    SystemCatalog.Entry entry = entryOf(oid);
    return entry == null ? null : entry.object;
  }

  public CatalogObject.@Nullable StoredType findType(String name) {
    return all(CatalogObject.StoredType.class).stream()
        .filter(type -> type.name().equals(name))
        .findAny()
        .orElse(null);
  }

  public <T extends CatalogObject> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (SystemCatalog.Entry entry : entries()) {
      if (kind.isInstance(entry.object) && entry.isVisibleTo(transaction)) {
        found.add(kind.cast(entry.object));
      }
    }
    return found;
  }

  /**
   * Locks the relation of that name; null if there is none. The name may mean another relation
   * after a wait, so it is looked up again, as in {@code RangeVarGetRelidExtended}.
   */
  public CatalogObject.@Nullable Relation lock(String name, LockMode mode, boolean mayWait) {
    CatalogObject.Relation relation = find(name);
    while (relation != null) {
      LockTag tag = new LockTag.Relation(relation.oid());
      if (!transaction.lock(tag, mode, mayWait)) {
        throw SqlState.LOCK_NOT_AVAILABLE.error(
            "could not obtain lock on relation \"" + name + "\"");
      }
      CatalogObject.Relation now = find(name);
      if (now != null && now.oid() == relation.oid()) {
        return now;
      }
      transaction.unlock(tag, mode);
      relation = now;
    }
    return null;
  }

  /** As {@link #lock}, for a relation that must exist. */
  public CatalogObject.Relation open(String name, LockMode mode) {
    CatalogObject.Relation relation = lock(name, mode, true);
    if (relation == null) {
      throw missing(name);
    }
    return relation;
  }

  public Table openTable(String name, LockMode mode) {
    if (open(name, mode) instanceof CatalogObject.StoredTable stored) {
      return assemble(stored);
    }
    throw new Unsupported("this use of \"" + name + "\", which is not a table");
  }

  /** Null if the table was dropped during the wait. */
  public @Nullable Table lockTable(int oid, LockMode mode) {
    transaction.lock(new LockTag.Relation(oid), mode, true);
    return find(oid) instanceof CatalogObject.StoredTable stored ? assemble(stored) : null;
  }

  /** Likewise, but a lock that was not held before is given up again at once. */
  public @Nullable Table awaitTable(int oid, LockMode mode) {
    LockTag tag = new LockTag.Relation(oid);
    boolean held = transaction.locker().holds(tag, mode);
    Table table = lockTable(oid, mode);
    if (!held) {
      transaction.unlock(tag, mode);
    }
    return table;
  }

  /** The present state of a table that is already locked. */
  public Table table(int oid) {
    return assemble((CatalogObject.StoredTable) requireNonNull(find(oid)));
  }

  public Table assemble(CatalogObject.StoredTable stored) {
    Map<Integer, Table> kept = catalog.tableCache();
    if (kept == null) {
      return gather(stored);
    }
    Table table = kept.get(stored.oid());
    if (table == null) {
      table = gather(stored);
      kept.put(stored.oid(), table);
    }
    return table;
  }

  private Table gather(CatalogObject.StoredTable stored) {
    List<CatalogObject.StoredIndex> indexes = new ArrayList<>(2);
    List<CatalogObject.ForeignKey> foreignKeys = new ArrayList<>(0);
    List<CatalogObject.Trigger> triggers = new ArrayList<>(0);
    List<CatalogObject.Partition> partitions = new ArrayList<>(0);
    CatalogObject.PartitionKey partitionKey = null;
    CatalogObject.Partition own = null;

    int oid = stored.oid();
    for (SystemCatalog.Entry entry : entries()) {
      if (entry.object instanceof CatalogObject.StoredIndex index) {
        if (index.table() == oid && entry.isVisibleTo(transaction)) {
          indexes.add(index);
        }
      } else if (entry.object instanceof CatalogObject.PartitionKey key) {
        partitionKey = key.table() == oid && entry.isVisibleTo(transaction) ? key : partitionKey;
      } else if (entry.object instanceof CatalogObject.Partition partition
          && entry.isVisibleTo(transaction)) {
        own = partition.table() == oid ? partition : own;
        if (partition.parent() == oid) {
          partitions.add(partition);
        }
      } else if (entry.object instanceof CatalogObject.Trigger trigger) {
        if (trigger.table() == oid && entry.isVisibleTo(transaction)) {
          triggers.add(trigger);
        }
      } else if (entry.object instanceof CatalogObject.ForeignKey key) {
        if ((key.child() == oid || key.parent() == oid) && entry.isVisibleTo(transaction)) {
          foreignKeys.add(key);
        }
      }
    }
    if (own != null && find(own.parent()) != null) {
      table(own.parent()).triggers().stream()
          .filter(each -> each.declaration().forEachRow())
          .forEach(triggers::add);
    }
    if (triggers.size() > 1) {
      triggers.sort(Comparator.comparing(CatalogObject::name));
    }
    return new Table(
        stored,
        indexes,
        foreignKeys,
        triggers,
        partitionKey == null
            ? null
            : new Partitioning(
                partitionKey, stored.definition().column(partitionKey.column()).type(), partitions),
        own);
  }

  /** The table itself or, if it is partitioned, the partition that stores the version. */
  public Table holderOf(Table table, RowVersion version) {
    Partitioning partitioning = table.partitioning();
    return partitioning == null
        ? table
        : table(requireNonNull(partitioning.route(table.definition().rowOf(version))).table());
  }

  /**
   * Locks them oldest first, as {@code find_all_inheritors} does. None unless the table is
   * partitioned.
   */
  public List<Table> lockPartitions(Table table, LockMode mode) {
    Partitioning partitioning = table.partitioning();
    return partitioning == null
        ? List.of()
        : partitioning.partitions().stream()
            .map(CatalogObject.Partition::table)
            .sorted()
            .map(oid -> lockTable(oid, mode))
            .filter(Objects::nonNull)
            .toList();
  }

  /**
   * The parser drops the word ONLY, which matters just for a partitioned table. So SQL that may use
   * it on one is refused.
   */
  public void refuseOnly(String sql) {
    for (CatalogObject.PartitionKey key : all(CatalogObject.PartitionKey.class)) {
      if (Pattern.compile("(?i)\\bonly\\W+(public\\W+)?" + Pattern.quote(key.name()) + "(?!\\w)")
          .matcher(sql)
          .find()) {
        throw new Unsupported("ONLY on a partitioned table");
      }
    }
  }

  public static RuntimeException missing(String name) {
    if (name.startsWith("pg_")) {
      return new Unsupported("the system catalog " + name);
    }
    return SqlState.UNDEFINED_TABLE.error("relation \"" + name + "\" does not exist");
  }

  public int assignOid() {
    return catalog.assignOid();
  }

  public void create(CatalogObject object) {
    if (object instanceof CatalogObject.Relation) {
      // A table or view also has a row type, and that is the name which PostgreSQL stores first.
      boolean hasRowType =
          object instanceof CatalogObject.StoredTable || object instanceof CatalogObject.View;
      if (findType(object.name()) != null
          || isBeingCreated(
              other ->
                  other instanceof CatalogObject.StoredType
                      && other.name().equals(object.name()))) {
        throw new Unsupported("a relation with the name of a type");
      }
      reserveName(object.name(), hasRowType);
      transaction.lock(new LockTag.Relation(object.oid()), LockMode.ACCESS_EXCLUSIVE, true);
    }
    catalog.add(new SystemCatalog.Entry(object, transaction.xid()));
  }

  /** Replaces the object that has the same oid. */
  public void replace(CatalogObject object) {
    CatalogObject old = requireNonNull(find(object.oid()));
    if (object instanceof CatalogObject.Relation && !old.name().equals(object.name())) {
      reserveName(object.name(), false);
    }
    drop(old);
    catalog.add(new SystemCatalog.Entry(object, transaction.xid()));
  }

  public void drop(CatalogObject object) {
    SystemCatalog.Entry entry = entryOf(object.oid());
    if (entry == null) {
      return;
    }
    if (entry.dropper != null && entry.dropper.isRunning()) {
      throw new Unsupported("two open transactions that both change \"" + object.name() + "\"");
    }
    catalog.drop(entry, transaction.xid());
  }

  /**
   * Whether the table, an index or a foreign key of it changed after the transaction's snapshot.
   */
  public boolean isNewerThanSnapshot(Table table) {
    Snapshot kept = transaction.snapshots().transactionSnapshot();
    return kept != null
        && Stream.of(List.of(table.stored()), table.indexes(), table.foreignKeys())
            .flatMap(List::stream)
            .map(object -> requireNonNull(entryOf(object.oid())).creator)
            .anyMatch(creator -> !transaction.owns(creator) && kept.isActive(creator));
  }

  /** Whether another transaction, still open, has made an object that passes the test. */
  public boolean isBeingCreated(Predicate<CatalogObject> test) {
    return uncommittedEntry(test) != null;
  }

  /**
   * Waits for any open transaction that has created a relation of that name, and fails if it
   * commits. No lock guards a name: in PostgreSQL the two meet in a unique index of the system
   * catalog.
   */
  private void reserveName(String name, boolean hasRowType) {
    if (find(name) != null) {
      throw SqlState.DUPLICATE_TABLE.error("relation \"" + name + "\" already exists");
    }
    transaction.xid();
    Predicate<CatalogObject> sameName =
        other -> other instanceof CatalogObject.Relation && other.name().equals(name);
    for (SystemCatalog.Entry concurrent = uncommittedEntry(sameName);
        concurrent != null;
        concurrent = uncommittedEntry(sameName)) {
      Xid creator = concurrent.creator;
      WaitReason.Kind kind =
          hasRowType ? WaitReason.Kind.NAMING_TYPE : WaitReason.Kind.NAMING_RELATION;
      transaction
          .locker()
          .waitingBecause(new WaitReason(kind, 0, name), () -> transaction.waitFor(creator, true));
    }
    if (find(name) != null) {
      throw SqlState.UNIQUE_VIOLATION.error(
          "duplicate key value violates unique constraint \"%s\""
              .formatted(hasRowType ? "pg_type_typname_nsp_index" : "pg_class_relname_nsp_index"));
    }
  }

  private SystemCatalog.@Nullable Entry uncommittedEntry(Predicate<CatalogObject> test) {
    for (SystemCatalog.Entry entry : entries()) {
      if (entry.creator.isRunning()
          && !transaction.owns(entry.creator)
          && test.test(entry.object)) {
        return entry;
      }
    }
    return null;
  }

  /** Every look-up is a pass over the whole catalog. */
  private List<SystemCatalog.Entry> entries() {
    WorkMeter.charge(catalog.entries.size());
    return catalog.entries;
  }

  private SystemCatalog.@Nullable Entry entryOf(int oid) {
    for (SystemCatalog.Entry entry : entries()) {
      if (entry.object.oid() == oid && entry.isVisibleTo(transaction)) {
        return entry;
      }
    }
    return null;
  }
}
