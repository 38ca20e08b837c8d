package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.function.IntSupplier;

/**
 * Visits the heap once for each index entry, in index order ({@code nodeIndexscan.c}). An
 * index-only scan skips the pages that are visible to all.
 */
public record IndexScan(int slot, int tableNumber, IndexSearch search, boolean indexOnly)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    Table table = execution.table(tableNumber);
    HeapReader reader =
        new HeapReader(
            execution.transaction(), table.heap(), execution.snapshot(), search.findsOneRow(table));
    IntSupplier addresses = search.open(execution, table, reader);
    return () -> {
      for (int tid = addresses.getAsInt(); tid >= 0; tid = addresses.getAsInt()) {
        RowVersion version = reader.readHotChain(tid, indexOnly);
        if (version != null) {
          execution.load(slot, table, version);
          return true;
        }
      }
      reader.finish();
      return false;
    };
  }
}
