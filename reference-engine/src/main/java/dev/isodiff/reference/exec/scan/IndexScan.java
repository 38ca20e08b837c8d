package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.RowReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.function.IntSupplier;

/** Visits the heap once for each index entry, in index order. */
public record IndexScan(int slot, int tableNumber, IndexSearch search, boolean indexOnly)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    Table table = execution.table(tableNumber);
    RowReader reader = new RowReader(execution.transaction(), table.heap(), execution.snapshot());
    IntSupplier addresses = search.open(execution, table, reader);
    return () -> {
      for (int tid = addresses.getAsInt(); tid >= 0; tid = addresses.getAsInt()) {
        RowVersion version = reader.readChain(tid, indexOnly);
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
