package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import java.util.Collections;
import java.util.Iterator;

/** Reads, in order, the pages that the table has when the scan starts ({@code nodeSeqscan.c}). */
public record SequentialScan(int slot, int tableNumber) implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    Table table = execution.table(tableNumber);
    HeapReader reader = new HeapReader(execution.transaction(), table.heap(), execution.snapshot());
    reader.predicateLock(PredicateLockTarget.relation(table.oid()));
    int pages = table.heap().pageCount();
    return new RowIterator() {
      private int page;
      private Iterator<RowVersion> visible = Collections.emptyIterator();

      @Override
      public boolean next() {
        while (!visible.hasNext()) {
          if (page == pages) {
            reader.finish();
            return false;
          }
          visible = reader.readPage(page++).iterator();
        }
        execution.load(slot, table, visible.next());
        return true;
      }
    };
  }
}
