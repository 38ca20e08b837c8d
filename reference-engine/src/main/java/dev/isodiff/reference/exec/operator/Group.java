package dev.isodiff.reference.exec.operator;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.Slots;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.transaction.Budget;
import dev.isodiff.reference.types.Context;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.function.Accumulator;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * GROUP BY and aggregates. Groups come out in the order of their first rows.
 *
 * @param sorted whether each group's rows come together, so that it can be yielded when they end
 */
public record Group(Operator input, Slots slots, Block.Grouping grouping, boolean sorted)
    implements Operator {
  private record Pending(Runnable restoreFirstRow, List<Tally> tallies) {}

  @Override
  public Cursor open(Execution execution) {
    Map<RowKey, Pending> groups = new LinkedHashMap<>();
    if (grouping.keys().isEmpty()) {
      groups.put(new RowKey(List.of()), start(execution));
    }
    Cursor rows = input.open(execution);
    Cursor finished =
        new Cursor() {
          private boolean ended;

          @Override
          public boolean next() {
            // The input goes on from its last row, which is the first of the group still open.
            if (sorted) {
              groups.values().forEach(open -> open.restoreFirstRow.run());
            }
            while (!ended && !(sorted && groups.size() > 1)) {
              ended = !rows.next();
              if (!ended) {
                add(groups, execution);
              }
            }
            Iterator<Pending> first = groups.values().iterator();
            if (!first.hasNext()) {
              return false;
            }
            finish(first.next(), execution);
            first.remove();
            return true;
          }
        };
    return finished.filtered(grouping.having(), execution);
  }

  private void add(Map<RowKey, Pending> groups, Execution execution) {
    RowKey key = RowKey.of(grouping.keys(), execution);
    for (Tally tally : groups.computeIfAbsent(key, absent -> start(execution)).tallies) {
      tally.add(execution);
    }
  }

  private Pending start(Execution execution) {
    execution.budget().hold((long) RowKey.BYTES * (1 + grouping.aggregates().size()));
    List<Tally> tallies = new ArrayList<>();
    for (Block.Aggregate aggregate : grouping.aggregates()) {
      tallies.add(new Tally(aggregate));
    }
    @Nullable Object[] firstRow = slots.save(execution);
    return new Pending(() -> slots.restore(execution, firstRow), tallies);
  }

  private void finish(Pending group, Execution execution) {
    group.restoreFirstRow.run();
    @Nullable Object[] results = new Object[group.tallies.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = group.tallies.get(i).result(execution.context());
    }
    execution.rows[grouping.slot()] = results;
  }

  /** One aggregate of one group. With DISTINCT or ORDER BY its inputs wait to be sorted. */
  private static final class Tally {
    private final Block.Aggregate aggregate;
    private final Accumulator accumulator;
    private final List<@Nullable Object[]> unsorted = new ArrayList<>(0);

    Tally(Block.Aggregate aggregate) {
      this.aggregate = aggregate;
      this.accumulator = ((Routine.Aggregate) aggregate.call().overload().routine()).start();
    }

    void add(Execution execution) {
      if (aggregate.filter() != null && !aggregate.filter().isTrue(execution)) {
        return;
      }
      @Nullable Object[] arguments = Expr.evaluateAll(aggregate.call().operands(), execution);
      for (Object argument : arguments) {
        ValueWork.charge(argument);
      }
      if (aggregate.order().isEmpty()) {
        accumulator.add(arguments, execution.context());
        return;
      }
      @Nullable Object[] keys = Expr.evaluateAll(Order.keys(aggregate.order()), execution);
      @Nullable Object[] row = Arrays.copyOf(keys, keys.length + 1);
      row[keys.length] = arguments;
      execution.budget().hold(Budget.sizeOf(row) + Budget.sizeOf(arguments));
      unsorted.add(row);
    }

    @Nullable Object result(Context context) {
      if (!unsorted.isEmpty()) {
        Comparator<@Nullable Object[]> order = Order.comparator(aggregate.order());
        @Nullable Object[] previous = null;
        for (@Nullable Object[] row : new TieOrder<>(unsorted, order).first(Long.MAX_VALUE)) {
          if (!aggregate.distinct() || previous == null || order.compare(previous, row) != 0) {
            accumulator.add((Object[]) requireNonNull(row[row.length - 1]), context);
          }
          previous = row;
        }
      }
      return accumulator.result();
    }
  }
}
