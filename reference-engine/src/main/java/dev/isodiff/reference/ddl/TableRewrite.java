package dev.isodiff.reference.ddl;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.access.HeapWriter;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.ssi.ConflictDetector;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table's whole heap and replaces it with a new one, for ALTER TABLE and TRUNCATE. */
final class TableRewrite {
  private TableRewrite() {}

  /** What has committed by now, whatever the transaction's own snapshot says. */
  static List<@Nullable Object[]> currentRows(Backend backend, Table table) {
    if (table.heap().pageCount() == 0) {
      return List.of();
    }
    Transaction transaction = backend.transaction();
    transaction.incrementCommandCounter();
    HeapReader reader = new HeapReader(transaction, table.heap(), transaction.snapshots().latest());
    reader.predicateLock(PredicateLockTarget.relation(table.oid()));
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int page = 0; page < table.heap().pageCount(); page++) {
      for (RowVersion version : reader.readPage(page)) {
        rows.add(table.definition().rowOf(version));
      }
    }
    return rows;
  }

  /** Gives the table a new heap with those rows, and rebuilds its indexes. */
  static void replace(
      Backend backend, Table old, TableDefinition definition, List<@Nullable Object[]> rows) {
    Transaction transaction = backend.transaction();
    CatalogObject.StoredTable stored = CatalogObject.StoredTable.empty(old.oid(), definition);
    backend.catalog().replace(stored);
    HeapWriter writer = new HeapWriter(transaction, stored.heap(), transaction.useCommandId());
    rows.forEach(row -> writer.load(row, definition.storedSize(row)));
    transaction.incrementCommandCounter();
    ConflictDetector conflicts = transaction.system().serializable().conflicts();
    conflicts.transferLocks(old.oid(), old.oid());
    for (CatalogObject.StoredIndex index : old.indexes()) {
      conflicts.transferLocks(index.oid(), old.oid());
      new IndexCommands(backend)
          .rebuild(backend.catalog().assemble(stored), index.oid(), index.definition());
    }
  }

  /** Tells SSI that every row is about to go. */
  static void checkTableConflictIn(Transaction transaction, Table table) {
    SerializableTransaction writer = transaction.snapshots().serializable();
    if (writer != null) {
      transaction.system().serializable().conflicts().checkTableConflictIn(writer, table.oid());
    }
  }
}
