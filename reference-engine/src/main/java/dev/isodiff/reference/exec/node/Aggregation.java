package dev.isodiff.reference.exec.node;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.types.EvaluationContext;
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
 * GROUP BY and aggregates ({@code nodeAgg.c}). Groups come out in the order of their first rows.
 *
 * @param sorted whether each group's rows come together, so that it can be yielded when they end
 */
public record Aggregation(
    PlanNode input, SlotSet slots, QueryBlock.Grouping grouping, boolean sorted)
    implements PlanNode {
  private record GroupState(Runnable restoreFirstRow, List<AggregateState> states) {}

  @Override
  public RowIterator open(ExecutorState execution) {
    Map<RowKey, GroupState> groups = new LinkedHashMap<>();
    if (grouping.keys().isEmpty()) {
      groups.put(new RowKey(List.of()), start(execution));
    }
    RowIterator rows = input.open(execution);
    RowIterator finished =
        new RowIterator() {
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
            Iterator<GroupState> first = groups.values().iterator();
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

  private void add(Map<RowKey, GroupState> groups, ExecutorState execution) {
    RowKey key = RowKey.of(grouping.keys(), execution);
    for (AggregateState state : groups.computeIfAbsent(key, absent -> start(execution)).states) {
      state.add(execution);
    }
  }

  private GroupState start(ExecutorState execution) {
    execution.budget().hold((long) RowKey.BYTES * (1 + grouping.aggregates().size()));
    List<AggregateState> tallies = new ArrayList<>();
    for (QueryBlock.Aggregate aggregate : grouping.aggregates()) {
      tallies.add(new AggregateState(aggregate));
    }
    @Nullable Object[] firstRow = slots.save(execution);
    return new GroupState(() -> slots.restore(execution, firstRow), tallies);
  }

  private void finish(GroupState group, ExecutorState execution) {
    group.restoreFirstRow.run();
    @Nullable Object[] results = new Object[group.states.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = group.states.get(i).result(execution.context());
    }
    execution.rows[grouping.slot()] = results;
  }

  /** One aggregate of one group. With DISTINCT or ORDER BY its inputs wait to be sorted. */
  private static final class AggregateState {
    private final QueryBlock.Aggregate aggregate;
    private final Accumulator accumulator;
    private final List<@Nullable Object[]> unsorted = new ArrayList<>(0);

    AggregateState(QueryBlock.Aggregate aggregate) {
      this.aggregate = aggregate;
      this.accumulator = ((Routine.Aggregate) aggregate.call().overload().routine()).start();
    }

    void add(ExecutorState execution) {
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
      @Nullable Object[] keys = Expr.evaluateAll(OrderKey.keys(aggregate.order()), execution);
      @Nullable Object[] row = Arrays.copyOf(keys, keys.length + 1);
      row[keys.length] = arguments;
      execution.budget().hold(ResourceBudget.sizeOf(row) + ResourceBudget.sizeOf(arguments));
      unsorted.add(row);
    }

    @Nullable Object result(EvaluationContext context) {
      if (!unsorted.isEmpty()) {
        Comparator<@Nullable Object[]> order = OrderKey.comparator(aggregate.order());
        @Nullable Object[] previous = null;
        for (@Nullable Object[] row : new TupleSort<>(unsorted, order).first(Long.MAX_VALUE)) {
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
