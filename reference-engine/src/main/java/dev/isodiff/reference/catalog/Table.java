package dev.isodiff.reference.catalog;

import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table and what hangs on it, as one statement finds them once it holds its lock.
 *
 * @param foreignKeys those in which it is the child, the parent or both
 */
public record Table(
    CatalogObject.StoredTable stored,
    List<CatalogObject.StoredIndex> indexes,
    List<CatalogObject.ForeignKey> foreignKeys) {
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
    return indexes.stream()
        .filter(index -> index.definition().role() == IndexDefinition.Role.PRIMARY_KEY)
        .findFirst()
        .orElse(null);
  }

  /** Whether that column belongs to a key that a foreign key could refer to. */
  public boolean isKeyColumn(int position) {
    for (CatalogObject.StoredIndex index : indexes) {
      if (index.definition().referableColumns().contains(position)) {
        return true;
      }
    }
    return false;
  }

  public boolean isIndexed(int position) {
    for (CatalogObject.StoredIndex index : indexes) {
      if (index.definition().usedColumns().get(position)) {
        return true;
      }
    }
    return false;
  }

  /** What a plan for that transaction may rely on. */
  public TableShape shape(Transaction transaction) {
    List<TableShape.Index> shapes = new ArrayList<>(indexes.size());
    for (CatalogObject.StoredIndex index : indexes) {
      Xid hiddenUntil = index.hiddenUntil();
      shapes.add(
          new TableShape.Index(
              index.definition(),
              index.tree().pageCount(),
              index.tree().height(),
              index.statistics().get(),
              hiddenUntil == null || hiddenUntil.full() < transaction.snapshots().oldestXmin()));
    }
    return new TableShape(definition(), shapes, heap().pageCount(), stored.statistics().get());
  }
}
