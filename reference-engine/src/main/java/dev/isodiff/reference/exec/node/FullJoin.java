package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.JoinTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** FULL JOIN: a left join, and then the right rows that it did not use. */
public record FullJoin(
    PlanNode left, SlotSet leftSlots, PlanNode right, SlotSet rightSlots, List<Expr> on)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    List<@Nullable Object[]> rightRows = new ArrayList<>();
    for (RowIterator rows = right.open(execution); rows.next(); ) {
      rightRows.add(rightSlots.save(execution));
    }
    BitSet used = new BitSet();
    JoinLogic join = new JoinLogic(JoinTree.JoinType.LEFT, rightSlots, List.of(), false);
    return left.open(execution)
        .flatMap(() -> join.rowsFor(matches(rightRows, used, execution), execution))
        .then(
            () -> {
              leftSlots.clear(execution);
              return RowIterator.over(
                  IntStream.range(0, rightRows.size()).filter(i -> !used.get(i)).iterator(),
                  i -> rightSlots.restore(execution, rightRows.get(i)));
            });
  }

  private RowIterator matches(
      List<@Nullable Object[]> rightRows, BitSet used, ExecutorState execution) {
    return new RowIterator() {
      private int position;

      @Override
      public boolean next() {
        while (position < rightRows.size()) {
          execution.budget().countRow();
          rightSlots.restore(execution, rightRows.get(position++));
          if (Expr.allTrue(on, execution)) {
            used.set(position - 1);
            return true;
          }
        }
        return false;
      }
    };
  }
}
