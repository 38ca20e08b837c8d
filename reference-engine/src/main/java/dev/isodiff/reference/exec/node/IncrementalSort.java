package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts input that is already in the order of the first keys, a batch at a time, so that a LIMIT
 * leaves the rest unread. A batch ends with the first change of those keys after it is full.
 */
public record IncrementalSort(Sort sort, List<Expr> presorted) implements PlanNode {
  private static final int FULL_BATCH = 32;

  @Override
  public RowIterator open(ExecutorState execution) {
    Batches batches = new Batches(sort.input().open(execution), execution);
    RowIterator eachBatch = () -> !batches.ended;
    return eachBatch.flatMap(() -> sort.sorted(batches.next(), execution));
  }

  private final class Batches {
    private final RowIterator rows;
    private final ExecutorState execution;
    private @Nullable Object @Nullable [] firstOfNext;
    private boolean ended;

    Batches(RowIterator rows, ExecutorState execution) {
      this.rows = rows;
      this.execution = execution;
    }

    RowIterator next() {
      return new RowIterator() {
        private int count;
        private @Nullable RowKey lastGroup;

        @Override
        public boolean next() {
          if (!advance()) {
            return false;
          }
          RowKey group = RowKey.of(presorted, execution);
          if (count++ < Math.min(FULL_BATCH, sort.wanted())) {
            lastGroup = group;
          }
          firstOfNext = group.equals(lastGroup) ? null : sort.slots().peek(execution);
          return firstOfNext == null;
        }
      };
    }

    private boolean advance() {
      if (firstOfNext != null) {
        sort.slots().restore(execution, firstOfNext);
      } else {
        ended = !rows.next();
      }
      return !ended;
    }
  }
}
