package dev.isodiff.reference.exec.operator;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.RowFunction;
import dev.isodiff.reference.query.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators that get their rows from functions. */
public final class FunctionOperators {
  private FunctionOperators() {}

  /** A function in FROM. */
  public record FunctionScan(Source.FunctionRows source) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      @Nullable Object[] arguments = Expr.evaluateAll(source.arguments(), execution);
      Iterator<@Nullable Object[]> rows =
          source.function().body().open(arguments, execution.context());
      return new Cursor() {
        private long ordinal;

        @Override
        public boolean next() {
          if (!rows.hasNext()) {
            return false;
          }
          execution.budget().step();
          @Nullable Object[] row = rows.next();
          if (source.ordinality()) {
            row = Arrays.copyOf(row, row.length + 1);
            row[row.length - 1] = ++ordinal;
          }
          execution.rows[source.slot()] = row;
          return true;
        }
      };
    }
  }

  /** Set-returning calls in a select list. They run side by side until the longest ends. */
  public record Expand(Operator input, Block.Expansion expansion) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return input.open(execution).flatMap(() -> expandRow(execution));
    }

    private Cursor expandRow(Execution execution) {
      List<Iterator<@Nullable Object>> columns = new ArrayList<>();
      for (Invoke call : expansion.calls()) {
        @Nullable Object[] arguments = Expr.evaluateAll(call.operands(), execution);
        columns.add(RowFunction.valuesOf(call.overload(), arguments, execution.context()));
      }
      return () -> {
        execution.budget().step();
        @Nullable Object[] row = new Object[columns.size()];
        boolean any = false;
        for (int i = 0; i < row.length; i++) {
          if (columns.get(i).hasNext()) {
            row[i] = columns.get(i).next();
            any = true;
          }
        }
        execution.rows[expansion.slot()] = row;
        return any;
      };
    }
  }
}
