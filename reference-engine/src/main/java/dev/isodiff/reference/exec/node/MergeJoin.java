package dev.isodiff.reference.exec.node;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks two sorted inputs together ({@code nodeMergejoin.c}). It stops reading one as soon as the
 * other has no more rows that could match.
 */
public record MergeJoin(
    PlanNode outer, List<OrderKey> outerKeys, PlanNode inner, List<Expr> innerKeys, JoinLogic join)
    implements PlanNode {

  @Override
  public RowIterator open(ExecutorState execution) {
    Merge merge = new Merge(execution);
    RowIterator rows = outer.open(execution);
    RowIterator useful = () -> (join.keepsUnmatched() || !merge.isSpent()) && rows.next();
    return useful.flatMap(() -> join.rowsFor(merge.candidates(), execution));
  }

  private final class Merge {
    private final ExecutorState execution;
    private final Comparator<@Nullable Object[]> order = OrderKey.comparator(outerKeys);
    private final RowIterator rows;

    /** The inner rows read so far that have the key of the latest outer row. */
    private final List<@Nullable Object[]> run = new ArrayList<>();

    private @Nullable Object @Nullable [] runKey;
    private @Nullable Object @Nullable [] lastRead;
    private @Nullable Object @Nullable [] unusedKey;
    private boolean ended;

    Merge(ExecutorState execution) {
      this.execution = execution;
      this.rows = RowIterator.EMPTY.then(() -> inner.open(execution));
    }

    boolean isSpent() {
      return ended && run.isEmpty();
    }

    RowIterator candidates() {
      @Nullable Object[] key = Expr.evaluateAll(OrderKey.keys(outerKeys), execution);
      if (Arrays.asList(key).contains(null)) {
        return RowIterator.EMPTY;
      }
      if (runKey == null || order.compare(runKey, key) != 0) {
        run.clear();
        runKey = key;
      }
      return new RowIterator() {
        private int position;

        @Override
        public boolean next() {
          if (position == run.size() && !extendRun(key)) {
            return false;
          }
          execution.budget().countRow();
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
