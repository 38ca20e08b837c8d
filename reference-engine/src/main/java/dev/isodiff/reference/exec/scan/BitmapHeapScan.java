package dev.isodiff.reference.exec.scan;

import dev.isodiff.reference.access.HeapReader;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Collects addresses from one or more indexes, and then reads them from the heap in page order
 * ({@code nodeBitmapHeapscan.c}).
 */
public record BitmapHeapScan(int slot, int tableNumber, Bitmap bitmap) implements PlanNode {
  /** A set of addresses. */
  public sealed interface Bitmap {
    BitSet collect(ExecutorState execution, Table table, HeapReader reader);
  }

  /** The addresses that one index gives. */
  public record BitmapIndexScan(IndexSearch search) implements Bitmap {
    @Override
    public BitSet collect(ExecutorState execution, Table table, HeapReader reader) {
      BitSet found = new BitSet();
      IntSupplier addresses = search.open(execution, table, reader);
      for (int tid = addresses.getAsInt(); tid >= 0; tid = addresses.getAsInt()) {
        found.set(tid);
      }
      return found;
    }
  }

  /** The intersection or the union of several sets. */
  public record BitmapAndOr(boolean isAnd, List<Bitmap> parts) implements Bitmap {
    @Override
    public BitSet collect(ExecutorState execution, Table table, HeapReader reader) {
      BitSet found = parts.get(0).collect(execution, table, reader);
      for (Bitmap part : parts.subList(1, parts.size())) {
        if (!isAnd) {
          found.or(part.collect(execution, table, reader));
        } else if (!found.isEmpty()) {
          found.and(part.collect(execution, table, reader));
        }
      }
      return found;
    }
  }

  @Override
  public RowIterator open(ExecutorState execution) {
    Table table = execution.table(tableNumber);
    HeapReader reader = new HeapReader(execution.transaction(), table.heap(), execution.snapshot());
    BitSet addresses = bitmap.collect(execution, table, reader);
    return new RowIterator() {
      private final Deque<RowVersion> visible = new ArrayDeque<>();
      private int tid = addresses.nextSetBit(0);

      @Override
      public boolean next() {
        while (visible.isEmpty() && tid >= 0) {
          int page = Tid.page(tid);
          for (; tid >= 0 && Tid.page(tid) == page; tid = addresses.nextSetBit(tid + 1)) {
            RowVersion version = reader.readHotChain(tid, false);
            if (version != null) {
              visible.add(version);
            }
          }
        }
        if (visible.isEmpty()) {
          reader.finish();
          return false;
        }
        execution.load(slot, table, visible.remove());
        return true;
      }
    };
  }
}
