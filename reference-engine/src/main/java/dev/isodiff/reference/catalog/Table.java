package dev.isodiff.reference.catalog;

import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table with its indexes and foreign keys, as one statement finds them once it holds its lock
 * (PostgreSQL's {@code Relation}).
 */
public final class Table {
  private final CatalogObject.StoredTable stored;
  private final List<CatalogObject.StoredIndex> indexes;
  private final List<CatalogObject.ForeignKey> foreignKeys;
  private final List<CatalogObject.Trigger> triggers;
  private final @Nullable Partitioning partitioning;
  private final CatalogObject.@Nullable Partition partition;
  private @Nullable BitSet keyColumns;
  private @Nullable BitSet indexedColumns;
  private @Nullable TableShape shape;

  Table(
      CatalogObject.StoredTable stored,
      List<CatalogObject.StoredIndex> indexes,
      List<CatalogObject.ForeignKey> foreignKeys,
      List<CatalogObject.Trigger> triggers,
      @Nullable Partitioning partitioning,
      CatalogObject.@Nullable Partition partition) {
    this.partitioning = partitioning;
    this.partition = partition;
    this.triggers = triggers;
    this.stored = stored;
    this.indexes = indexes;
    this.foreignKeys = foreignKeys;
  }

  public CatalogObject.StoredTable stored() {
    return stored;
  }

  public List<CatalogObject.StoredIndex> indexes() {
    return indexes;
  }

  /** Those in which it is the child, the parent or both. */
  public List<CatalogObject.ForeignKey> foreignKeys() {
    return foreignKeys;
  }

  /**
   * In the order of their names, in which they fire. A partition has its parent's row triggers too.
   */
  public List<CatalogObject.Trigger> triggers() {
    return triggers;
  }

  /** Null unless it is partitioned. */
  public @Nullable Partitioning partitioning() {
    return partitioning;
  }

  /** Null unless it is a partition. */
  public CatalogObject.@Nullable Partition partition() {
    return partition;
  }

  public boolean takesPartInPartitioning() {
    return partitioning != null || partition != null;
  }

  public int oid() {
    return stored.oid();
  }

  public String name() {
    return stored.name();
  }

  public TableDefinition definition() {
    return stored.definition();
  }

  public Heap heap() {
    return stored.heap();
  }

  public CatalogObject.@Nullable StoredIndex primaryKey() {
    for (CatalogObject.StoredIndex index : indexes) {
      if (index.definition().role() == IndexDefinition.Role.PRIMARY_KEY) {
        return index;
      }
    }
    return null;
  }

  /** Whether that column belongs to a key that a foreign key could refer to. */
  public boolean isKeyColumn(int position) {
    if (keyColumns == null) {
      keyColumns = new BitSet();
      for (CatalogObject.StoredIndex index : indexes) {
        index.definition().referableColumns().forEach(keyColumns::set);
      }
    }
    return keyColumns.get(position);
  }

  public boolean isIndexed(int position) {
    if (indexedColumns == null) {
      indexedColumns = new BitSet();
      for (CatalogObject.StoredIndex index : indexes) {
        indexedColumns.or(index.definition().usedColumns());
      }
    }
    return indexedColumns.get(position);
  }

  /** What a plan for that transaction may rely on. */
  public TableShape shape(Transaction transaction) {
    if (shape == null || !sizesMatch(shape, transaction)) {
      List<TableShape.Index> shapes = new ArrayList<>(indexes.size());
      for (CatalogObject.StoredIndex index : indexes) {
        BTree tree = index.tree();
        shapes.add(
            new TableShape.Index(
                index.definition(),
                tree.pageCount(),
                tree.height(),
                index.statistics().get(),
                isSearchable(index, transaction)));
      }
      shape = new TableShape(definition(), shapes, heap().pageCount(), stored.statistics().get());
    }
    return shape;
  }

  /** An equal shape becomes this table's own, so that the next test need not look inside. */
  public boolean hasShape(TableShape expected, Transaction transaction) {
    if (!expected.equals(shape(transaction))) {
      return false;
    }
    shape = expected;
    return true;
  }

  /** Compares the parts of a shape that change without DDL. */
  private boolean sizesMatch(TableShape known, Transaction transaction) {
    boolean match =
        known.pages() == heap().pageCount() && known.statistics().equals(stored.statistics().get());
    for (int i = 0; match && i < indexes.size(); i++) {
      CatalogObject.StoredIndex index = indexes.get(i);
      TableShape.Index was = known.indexes().get(i);
      match =
          was.pages() == index.tree().pageCount()
              && was.statistics().equals(index.statistics().get())
              && was.searchable() == isSearchable(index, transaction);
    }
    return match;
  }

  private static boolean isSearchable(CatalogObject.StoredIndex index, Transaction transaction) {
    Xid checkXmin = index.checkXmin();
    return index.definition().isSearchable()
        && (checkXmin == null || checkXmin.full() < transaction.snapshots().oldestXmin());
  }
}
