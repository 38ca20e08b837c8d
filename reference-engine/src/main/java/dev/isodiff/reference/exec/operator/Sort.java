package dev.isodiff.reference.exec.operator;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.transaction.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of its input, and then yields it in order.
 *
 * @param wanted how many rows a LIMIT above will take, or {@link Long#MAX_VALUE}
 */
public record Sort(Operator input, Slots slots, List<Order> order, long wanted)
    implements Operator {
  @Override
  public Cursor open(Execution execution) {
    return sorted(input.open(execution), execution);
  }

  Cursor sorted(Cursor cursor, Execution execution) {
    List<Expr> keys = Order.keys(order);
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (cursor.next()) {
      // The saved slots ride behind the keys.
      @Nullable Object[] row = Arrays.copyOf(Expr.evaluateAll(keys, execution), keys.size() + 1);
      row[keys.size()] = slots.save(execution);
      execution.budget().hold(Budget.sizeOf(row));
      rows.add(row);
    }
    return Cursor.over(
        new TieOrder<>(rows, Order.comparator(order)).first(wanted).iterator(),
        row -> slots.restore(execution, (Object[]) requireNonNull(row[keys.size()])));
  }
}
