package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** FULL JOIN: a left join, and then the right rows that it did not use. */
public record FullJoin(
    Operator left, Slots leftSlots, Operator right, Slots rightSlots, List<Expr> on)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    List<@Nullable Object[]> rightRows = new ArrayList<>();
    for (Cursor rows = right.open(execution); rows.next(); ) {
      rightRows.add(rightSlots.save(execution));
    }
    BitSet used = new BitSet();
    Join join = new Join(Region.Joining.LEFT, rightSlots, List.of(), false);
    return left.open(execution)
        .flatMap(() -> join.rowsFor(matches(rightRows, used, execution), execution))
        .then(
            () -> {
              leftSlots.clear(execution);
              return Cursor.over(
                  IntStream.range(0, rightRows.size()).filter(i -> !used.get(i)).iterator(),
                  i -> rightSlots.restore(execution, rightRows.get(i)));
            });
  }

  private Cursor matches(List<@Nullable Object[]> rightRows, BitSet used, Execution execution) {
    return new Cursor() {
      private int position;

      @Override
      public boolean next() {
        while (position < rightRows.size()) {
          execution.budget().step();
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
