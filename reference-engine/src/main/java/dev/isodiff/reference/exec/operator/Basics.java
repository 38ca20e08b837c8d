package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operators that look at one row at a time. */
public final class Basics {
  private Basics() {}

  /** The one empty row of a query without FROM. */
  public record OneRow() implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return Cursor.once();
    }
  }

  /** Keeps the rows that pass. */
  public record Filter(Operator input, List<Expr> conditions) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return input.open(execution).filtered(conditions, execution);
    }
  }

  /** Tests conditions that no row can change, and leaves its input unread if they fail. */
  public record Gate(Operator input, List<Expr> conditions) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return Expr.allTrue(conditions, execution) ? input.open(execution) : Cursor.EMPTY;
    }
  }

  /** Computes a row into a slot. */
  public record Project(Operator input, int slot, List<Expr> values) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      Cursor rows = input.open(execution);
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
  public record ValueRows(int slot, List<List<Expr>> rows) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return Cursor.over(
          rows.iterator(), row -> execution.rows[slot] = Expr.evaluateAll(row, execution));
    }
  }

  /** The rows of each input in turn. */
  public record Append(List<Operator> inputs) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      Cursor rows = Cursor.EMPTY;
      for (Operator input : inputs) {
        rows = rows.then(() -> input.open(execution));
      }
      return rows;
    }
  }

  /** Keeps the first row for each value of the keys. */
  public record Distinct(Operator input, List<Expr> keys) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      Cursor rows = input.open(execution);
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

  /** LIMIT and OFFSET. */
  public record Limit(Operator input, @Nullable Expr limit, @Nullable Expr offset)
      implements Operator {
    @Override
    public Cursor open(Execution execution) {
      long skipped = valueOf(offset, execution, 0);
      if (skipped < 0) {
        throw SqlState.INVALID_ROW_COUNT_IN_OFFSET.error("OFFSET must not be negative");
      }
      long wanted = valueOf(limit, execution, Long.MAX_VALUE);
      if (wanted < 0) {
        throw SqlState.INVALID_ROW_COUNT_IN_LIMIT.error("LIMIT must not be negative");
      }
      if (wanted == 0) {
        return Cursor.EMPTY;
      }
      Cursor rows = input.open(execution);
      for (long i = 0; i < skipped; i++) {
        if (!rows.next()) {
          return Cursor.EMPTY;
        }
      }
      return new Cursor() {
        private long given;

        @Override
        public boolean next() {
          return given++ < wanted && rows.next();
        }
      };
    }

    private static long valueOf(@Nullable Expr count, Frame frame, long absent) {
      return count != null && count.evaluate(frame) instanceof Long value ? value : absent;
    }
  }
}
