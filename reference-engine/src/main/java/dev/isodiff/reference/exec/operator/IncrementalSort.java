package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts input that is already in the order of the first keys, a batch at a time, so that a LIMIT
 * leaves the rest unread. A batch ends with the first change of those keys after it is full.
 */
public record IncrementalSort(Sort sort, List<Expr> presorted) implements Operator {
  private static final int FULL_BATCH = 32;

  @Override
  public Cursor open(Execution execution) {
    Batches batches = new Batches(sort.input().open(execution), execution);
    Cursor eachBatch = () -> !batches.ended;
    return eachBatch.flatMap(() -> sort.sorted(batches.next(), execution));
  }

  private final class Batches {
    private final Cursor rows;
    private final Execution execution;
    private @Nullable Object @Nullable [] firstOfNext;
    private boolean ended;

    Batches(Cursor rows, Execution execution) {
      this.rows = rows;
      this.execution = execution;
    }

    Cursor next() {
      return new Cursor() {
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
