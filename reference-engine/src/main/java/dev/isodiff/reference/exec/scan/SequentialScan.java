package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.RowReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.ssi.ReadTarget;
import java.util.Collections;
import java.util.Iterator;

/** Reads the pages that the table has when the scan starts. */
public record SequentialScan(int slot, int tableNumber) implements Operator {
  @Override
  public Cursor open(Execution execution) {
    Table table = execution.table(tableNumber);
    RowReader reader = new RowReader(execution.transaction(), table.heap(), execution.snapshot());
    reader.lockForRead(ReadTarget.relation(table.oid()));
    int pages = table.heap().pageCount();
    return new Cursor() {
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
