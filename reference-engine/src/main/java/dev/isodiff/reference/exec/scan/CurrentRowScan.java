package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Visibility;

/**
 * Reads the newest visible version of the row that a cursor is on, as {@code nodeTidscan.c} does.
 */
public record CurrentRowScan(int slot, int tableNumber, RowVersion locked) implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    Table table = execution.table(tableNumber);
    HeapReader reader = new HeapReader(execution.transaction(), table.heap(), execution.snapshot());
    for (RowVersion version = locked;
        version != null;
        version = table.heap().successorOf(version)) {
      if (Visibility.of(version, execution.snapshot(), execution.transaction().topXid())
          .isVisible()) {
        reader.read(version);
        execution.load(slot, table, version);
        return RowIterator.once();
      }
    }
    return RowIterator.EMPTY;
  }
}
