package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The plan nodes that look at one row at a time. */
public final class SimpleNodes {
  private SimpleNodes() {}

  /** The one empty row of a query without FROM. */
  public record OneRow() implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return RowIterator.once();
    }
  }

  /** Keeps the rows that pass. */
  public record Filter(PlanNode input, List<Expr> conditions) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return input.open(execution).filtered(conditions, execution);
    }
  }

  /** Tests once the conditions that depend on no row, and leaves its input unread if they fail. */
  public record OneTimeFilter(PlanNode input, List<Expr> conditions) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return Expr.allTrue(conditions, execution) ? input.open(execution) : RowIterator.EMPTY;
    }
  }

  /** Computes a row into a slot. */
  public record Project(PlanNode input, int slot, List<Expr> values) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      RowIterator rows = input.open(execution);
      return () -> {
        if (!rows.next()) {
          return false;
        }
        execution.rows[slot] = Expr.evaluateAll(values, execution);
        return true;
      };
    }
  }

  /** VALUES. */
  public record ValuesScan(int slot, List<List<Expr>> rows) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return RowIterator.over(
          rows.iterator(), row -> execution.rows[slot] = Expr.evaluateAll(row, execution));
    }
  }

  /** The rows of each input in turn. */
  public record Append(List<PlanNode> inputs) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      RowIterator rows = RowIterator.EMPTY;
      for (PlanNode input : inputs) {
        rows = rows.then(() -> input.open(execution));
      }
      return rows;
    }
  }

  /** Keeps the first row for each value of the keys. */
  public record Distinct(PlanNode input, List<Expr> keys) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      RowIterator rows = input.open(execution);
      Set<RowKey> seen = new HashSet<>();
      return () -> {
        while (rows.next()) {
          if (seen.add(RowKey.of(keys, execution))) {
            execution.budget().hold(RowKey.BYTES);
            return true;
          }
        }
        return false;
      };
    }
  }

  /** LIMIT and OFFSET. With ties it fetches, and so locks, one row more than it yields. */
  public record Limit(PlanNode input, @Nullable Expr limit, @Nullable Expr offset, List<Expr> ties)
      implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      long skipped = valueOf(offset, execution, 0);
      if (skipped < 0) {
        throw SqlState.INVALID_ROW_COUNT_IN_OFFSET.error("OFFSET must not be negative");
      }
      long wanted = valueOf(limit, execution, Long.MAX_VALUE);
      if (wanted < 0) {
        throw SqlState.INVALID_ROW_COUNT_IN_LIMIT.error("LIMIT must not be negative");
      }
      if (wanted == 0) {
        return RowIterator.EMPTY;
      }
      RowIterator rows = input.open(execution);
      for (long i = 0; i < skipped; i++) {
        if (!rows.next()) {
          return RowIterator.EMPTY;
        }
      }
      return new RowIterator() {
        private long given;
        private @Nullable RowKey last;

        @Override
        public boolean next() {
          if (given++ >= wanted) {
            return last != null && rows.next() && last.equals(RowKey.of(ties, execution));
          }
          boolean found = rows.next();
          if (found && given == wanted && !ties.isEmpty()) {
            last = RowKey.of(ties, execution);
          }
          return found;
        }
      };
    }

    private static long valueOf(@Nullable Expr count, Frame frame, long absent) {
      return count != null && count.evaluate(frame) instanceof Long value ? value : absent;
    }
  }
}
