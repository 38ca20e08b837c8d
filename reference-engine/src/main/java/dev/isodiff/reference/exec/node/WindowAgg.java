package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.function.Accumulator;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes the functions over one window, for rows that arrive in its order ({@code
 * nodeWindowAgg.c}). It reads ahead only as far as they need.
 */
public record WindowAgg(PlanNode input, SlotSet slots, QueryBlock.WindowClause window)
    implements PlanNode {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Buffered(@Nullable Object[] saved, RowKey partition, RowKey peers) {}

  /**
   * An aggregate over the rows from {@code start} up to {@code end}, which a growing frame can add
   * to.
   */
  private static final class Running {
    final Accumulator accumulator;
    final int start;
    int end;

    Running(Accumulator accumulator, int start) {
      this.accumulator = accumulator;
      this.start = start;
      this.end = start;
    }
  }

  @Override
  public RowIterator open(ExecutorState execution) {
    return new Pass(execution, input.open(execution));
  }

  private final class Pass implements RowIterator {
    private final ExecutorState execution;
    private final RowIterator source;
    private final Map<Integer, Running> aggregates = new HashMap<>();

    /** The rows of this partition so far, and perhaps the first of the next. */
    private final List<Buffered> rows = new ArrayList<>();

    private boolean exhausted;
    private int current = -1;
    private int firstPeer;
    private long denseRank;

    Pass(ExecutorState execution, RowIterator source) {
      this.execution = execution;
      this.source = source;
    }

    @Override
    public boolean next() {
      if (!has(++current)) {
        rows.subList(0, current).clear();
        aggregates.clear();
        current = 0;
        if (rows.isEmpty()) {
          return false;
        }
      }
      if (current == 0 || !isPeer(current - 1)) {
        denseRank = current == 0 ? 1 : denseRank + 1;
        firstPeer = current;
      }
      @Nullable Object[] results = new Object[window.calls().size()];
      for (int i = 0; i < results.length; i++) {
        FunctionCall call = window.calls().get(i).call();
        results[i] =
            call.overload().routine() instanceof Routine.Aggregate aggregate
                ? aggregate(i, aggregate)
                : compute(call);
      }
      slots.restore(execution, rows.get(current).saved);
      execution.rows[window.slot()] = results;
      return true;
    }

    /** Whether the partition has a row at that position. */
    private boolean has(long position) {
      while (rows.size() <= position
          && !exhausted
          && (rows.isEmpty() || inPartition(rows.size() - 1))) {
        if (!rows.isEmpty()) {
          slots.restore(execution, rows.get(rows.size() - 1).saved);
        }
        exhausted = !source.next();
        if (!exhausted) {
          rows.add(
              new Buffered(
                  slots.save(execution),
                  RowKey.of(window.partition(), execution),
                  RowKey.of(OrderKey.keys(window.order()), execution)));
        }
      }
      return position >= 0 && position < rows.size() && inPartition((int) position);
    }

    private boolean inPartition(int position) {
      return rows.get(position).partition.equals(rows.get(0).partition);
    }

    private boolean isPeer(int position) {
      WorkMeter.charge(1);
      return has(position) && rows.get(position).peers.equals(rows.get(current).peers);
    }

    private int size() {
      return has(Integer.MAX_VALUE) || inPartition(rows.size() - 1) ? rows.size() : rows.size() - 1;
    }

    private int afterPeers() {
      int end = current + 1;
      while (isPeer(end)) {
        end++;
      }
      return end;
    }

    private int frameStart() {
      long offset = window.frame().start();
      return offset == Long.MIN_VALUE
          ? 0
          : window.frame().rows()
              ? (int) Math.min(Integer.MAX_VALUE, Math.max(0, current + offset))
              : firstPeer;
    }

    /** The position after the frame's last row. */
    private int frameEnd() {
      long offset = window.frame().end();
      if (offset == Long.MAX_VALUE) {
        return size();
      }
      if (!window.frame().rows()) {
        return afterPeers();
      }
      long last = current + offset;
      return last < 0 ? 0 : has(last) ? (int) last + 1 : size();
    }

    private @Nullable Object valueAt(long position, Expr value) {
      slots.restore(execution, rows.get((int) position).saved);
      return value.evaluate(execution);
    }

    private @Nullable Object aggregate(int number, Routine.Aggregate routine) {
      QueryBlock.Aggregate call = window.calls().get(number);
      int start = frameStart();
      int end = frameEnd();
      Running state =
          aggregates.compute(
              number,
              (key, kept) ->
                  kept != null && kept.start == start ? kept : new Running(routine.start(), start));
      for (; state.end < end; state.end++) {
        execution.budget().countRow();
        slots.restore(execution, rows.get(state.end).saved);
        if (call.filter() == null || call.filter().isTrue(execution)) {
          state.accumulator.add(
              Expr.evaluateAll(call.call().operands(), execution), execution.context());
        }
      }
      Object result = state.accumulator.result();
      ValueWork.charge(result);
      return result instanceof List<?> elements ? new ArrayList<>(elements) : result;
    }

    private @Nullable Object compute(FunctionCall call) {
      return switch (call.overload().name()) {
        case "row_number" -> current + 1L;
        case "rank" -> firstPeer + 1L;
        case "dense_rank" -> denseRank;
        case "percent_rank" -> size() == 1 ? 0.0 : firstPeer / (size() - 1.0);
        case "cume_dist" -> afterPeers() / (double) size();
        case "lag" -> neighbour(call.operands(), -1);
        case "lead" -> neighbour(call.operands(), 1);
        case "first_value" -> inFrame(frameStart(), call.left());
        case "last_value" -> inFrame(frameEnd() - 1L, call.left());
        case "nth_value" ->
            valueAt(current, call.right()) instanceof Long nth
                ? inFrame(frameStart() + positive(nth) - 1, call.left())
                : null;
        case "ntile" ->
            valueAt(0, call.left()) instanceof Long buckets ? bucket(positive(buckets)) : null;
        default -> throw new Unsupported("the window function " + call.overload().name());
      };
    }

    private @Nullable Object neighbour(List<Expr> arguments, int direction) {
      Object offset = arguments.size() == 1 ? 1L : valueAt(current, arguments.get(1));
      if (offset == null) {
        return null;
      }
      long position = current + direction * (Long) offset;
      return has(position)
          ? valueAt(position, arguments.get(0))
          : arguments.size() > 2 ? valueAt(current, arguments.get(2)) : null;
    }

    private @Nullable Object inFrame(long position, Expr value) {
      return position >= frameStart() && position < frameEnd() ? valueAt(position, value) : null;
    }

    /** The first buckets take the rows that are left over, one each. */
    private long bucket(long buckets) {
      long small = size() / buckets;
      long inLarge = size() % buckets * (small + 1);
      return 1
          + (current < inLarge
              ? current / (small + 1)
              : size() % buckets + (current - inLarge) / small);
    }
  }

  private static long positive(long argument) {
    if (argument <= 0) {
      throw new Unsupported("ntile or nth_value of a number that is not positive");
    }
    return argument;
  }
}
