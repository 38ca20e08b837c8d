package dev.isodiff.reference.catalog;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every version of every object in one database. {@link CatalogView} is one transaction's view of
 * it.
 */
public final class SystemCatalog {
  private static final int FIRST_OID = 16_384;

  /** One version, between the transaction that made it and the one that dropped or changed it. */
  static final class Entry {
    final CatalogObject object;

    /** Null for an object that is no relation. */
    final @Nullable String relationName;

    final Xid creator;
    @Nullable Xid dropper;

    Entry(CatalogObject object, Xid creator) {
      this.object = object;
      this.relationName = object instanceof CatalogObject.Relation ? object.name() : null;
      this.creator = creator;
    }

    boolean isVisibleTo(Transaction transaction) {
      return (creator.isCommitted() || transaction.owns(creator))
          && (dropper == null || !(dropper.isCommitted() || transaction.owns(dropper)));
    }

    boolean isDead() {
      return creator.isAborted() || (dropper != null && dropper.isCommitted());
    }
  }

  /** In the order of their oids, which is the order in which indexes and foreign keys act. */
  final List<Entry> entries = new ArrayList<>();

  /** The transactions whose changes may still be undecided. */
  private final List<Xid> changers = new ArrayList<>(0);

  private final Map<Integer, Table> tableCache = new HashMap<>(4);
  private int nextOid = FIRST_OID;

  /** Only while no transaction runs. */
  public SystemCatalog copy() {
    SystemCatalog copy = new SystemCatalog();
    copy.nextOid = nextOid;
    for (Entry entry : entries) {
      if (!entry.isDead()) {
        copy.entries.add(new Entry(entry.object.copy(), entry.creator));
      }
    }
    return copy;
  }

  /** Roughly the bytes that the rows of its tables take, counting a heap once. */
  public long memoryBytes() {
    long bytes = 0;
    Heap counted = null;
    for (Entry entry : entries) {
      if (entry.object instanceof CatalogObject.StoredTable table
          && table.heap() != counted
          && !entry.isDead()) {
        counted = table.heap();
        bytes += counted.memoryBytes();
      }
    }
    return bytes;
  }

  /** What a new transaction would see. */
  public List<CatalogObject> committedObjects() {
    return entries.stream()
        .filter(entry -> entry.creator.isCommitted() && !entry.isDead())
        .map(entry -> entry.object)
        .toList();
  }

  public List<CatalogObject.StoredTable> committedTables() {
    List<CatalogObject.StoredTable> tables = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.object instanceof CatalogObject.StoredTable table
          && entry.creator.isCommitted()
          && !entry.isDead()) {
        tables.add(table);
      }
    }
    return tables;
  }

  /**
   * What some transaction can see, so an object that is being changed is there twice, old first.
   */
  public List<CatalogObject> objects() {
    return entries.stream().filter(entry -> !entry.isDead()).map(entry -> entry.object).toList();
  }

  int assignOid() {
    return nextOid++;
  }

  /**
   * The assembled tables by oid, like PostgreSQL's relcache. Null while some DDL is uncommitted,
   * because transactions then see different tables.
   */
  @Nullable Map<Integer, Table> tableCache() {
    if (!changers.isEmpty()) {
      for (Xid changer : changers) {
        if (changer.isRunning()) {
          return null;
        }
      }
      changers.clear();
      entries.removeIf(Entry::isDead);
    }
    return tableCache;
  }

  void drop(Entry entry, Xid dropper) {
    entry.dropper = dropper;
    noteChange(dropper);
  }

  private void noteChange(Xid changer) {
    if (!changers.contains(changer)) {
      tableCache();
      tableCache.clear();
      changers.add(changer);
    }
  }

  void add(Entry entry) {
    noteChange(entry.creator);
    int position = entries.size();
    while (position > 0 && entries.get(position - 1).object.oid() > entry.object.oid()) {
      position--;
    }
    entries.add(position, entry);
  }
}
