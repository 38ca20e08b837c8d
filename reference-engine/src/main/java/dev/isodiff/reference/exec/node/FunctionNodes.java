package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.query.TableFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plan nodes that get their rows from functions. */
public final class FunctionNodes {
  private FunctionNodes() {}

  /** A function in FROM. */
  public record FunctionScan(RowSource.FunctionRows source) implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      @Nullable Object[] arguments = Expr.evaluateAll(source.arguments(), execution);
      Iterator<@Nullable Object[]> rows =
          source.function().body().open(arguments, execution.context());
      return new RowIterator() {
        private long ordinal;

        @Override
        public boolean next() {
          if (!rows.hasNext()) {
            return false;
          }
          execution.budget().countRow();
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
  public record ProjectSet(PlanNode input, QueryBlock.SetReturningCalls setReturningCalls)
      implements PlanNode {
    @Override
    public RowIterator open(ExecutorState execution) {
      return input.open(execution).flatMap(() -> expandRow(execution));
    }

    private RowIterator expandRow(ExecutorState execution) {
      List<Iterator<@Nullable Object>> columns = new ArrayList<>();
      for (FunctionCall call : setReturningCalls.calls()) {
        @Nullable Object[] arguments = Expr.evaluateAll(call.operands(), execution);
        columns.add(TableFunction.valuesOf(call.overload(), arguments, execution.context()));
      }
      return () -> {
        execution.budget().countRow();
        @Nullable Object[] row = new Object[columns.size()];
        boolean any = false;
        for (int i = 0; i < row.length; i++) {
          if (columns.get(i).hasNext()) {
            row[i] = columns.get(i).next();
            any = true;
          }
        }
        execution.rows[setReturningCalls.slot()] = row;
        return any;
      };
    }
  }
}
