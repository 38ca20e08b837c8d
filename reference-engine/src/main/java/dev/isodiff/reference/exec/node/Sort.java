package dev.isodiff.reference.exec.node;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.transaction.ResourceBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of its input, and then yields it in order.
 *
 * @param wanted how many rows a LIMIT above will take, or {@link Long#MAX_VALUE}
 */
public record Sort(PlanNode input, SlotSet slots, List<OrderKey> order, long wanted)
    implements PlanNode {
  @Override
  public RowIterator open(ExecutorState execution) {
    return sorted(input.open(execution), execution);
  }

  RowIterator sorted(RowIterator iterator, ExecutorState execution) {
    List<Expr> keys = OrderKey.keys(order);
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (iterator.next()) {
      // One array holds the keys and, after them, the saved slots.
      @Nullable Object[] row = Arrays.copyOf(Expr.evaluateAll(keys, execution), keys.size() + 1);
      row[keys.size()] = slots.save(execution);
      execution.budget().hold(ResourceBudget.sizeOf(row));
      rows.add(row);
    }
    return RowIterator.over(
        new TupleSort<>(rows, OrderKey.comparator(order)).first(wanted).iterator(),
        row -> slots.restore(execution, (Object[]) requireNonNull(row[keys.size()])));
  }
}
