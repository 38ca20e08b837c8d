package dev.isodiff.reference.exec.operator;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks two sorted inputs together. It stops reading one as soon as the other has no use for it.
 */
public record MergeJoin(
    Operator outer, List<Order> outerKeys, Operator inner, List<Expr> innerKeys, Join join)
    implements Operator {

  @Override
  public Cursor open(Execution execution) {
    Merge merge = new Merge(execution);
    Cursor rows = outer.open(execution);
    Cursor useful = () -> (join.keepsUnmatched() || !merge.isSpent()) && rows.next();
    return useful.flatMap(() -> join.rowsFor(merge.candidates(), execution));
  }

  private final class Merge {
    private final Execution execution;
    private final Comparator<@Nullable Object[]> order = Order.comparator(outerKeys);
    private final Cursor rows;

    /** The inner rows read so far that have the key of the latest outer row. */
    private final List<@Nullable Object[]> run = new ArrayList<>();

    private @Nullable Object @Nullable [] runKey;
    private @Nullable Object @Nullable [] lastRead;
    private @Nullable Object @Nullable [] unusedKey;
    private boolean ended;

    Merge(Execution execution) {
      this.execution = execution;
      this.rows = Cursor.EMPTY.then(() -> inner.open(execution));
    }

    boolean isSpent() {
      return ended && run.isEmpty();
    }

    Cursor candidates() {
      @Nullable Object[] key = Expr.evaluateAll(Order.keys(outerKeys), execution);
      if (Arrays.asList(key).contains(null)) {
        return Cursor.EMPTY;
      }
      if (runKey == null || order.compare(runKey, key) != 0) {
        run.clear();
        runKey = key;
      }
      return new Cursor() {
        private int position;

        @Override
        public boolean next() {
          if (position == run.size() && !extendRun(key)) {
            return false;
          }
          execution.budget().step();
          join.innerSlots().restore(execution, run.get(position++));
          return true;
        }
      };
    }

    private boolean extendRun(@Nullable Object[] key) {
      while (!ended && (unusedKey == null || order.compare(unusedKey, key) < 0)) {
        if (lastRead != null) {
          join.innerSlots().restore(execution, lastRead);
        }
        ended = !rows.next();
        lastRead = join.innerSlots().peek(execution);
        unusedKey = ended ? null : Expr.evaluateAll(innerKeys, execution);
      }
      if (unusedKey == null || order.compare(unusedKey, key) != 0) {
        return false;
      }
      unusedKey = null;
      return run.add(requireNonNull(lastRead));
    }
  }
}
