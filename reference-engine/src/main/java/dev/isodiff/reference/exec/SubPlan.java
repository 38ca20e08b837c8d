package dev.isodiff.reference.exec;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A planned subquery in an expression ({@code nodeSubplan.c}). One that is uncorrelated runs once,
 * as PostgreSQL's InitPlan does.
 *
 * @param state where an uncorrelated one keeps its answer, or -1 if it runs each time
 * @param cost of one evaluation, for ordering conditions
 */
public record SubPlan(Sublink link, PlanNode plan, int state, double cost) implements Expr {
  private record Remembered(@Nullable Object value) {}

  @Override
  public Type type() {
    return link.type();
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    ExecutorState execution = (ExecutorState) frame;
    if (state < 0) {
      return answer(plan.open(execution), execution);
    }
    if (link.form() == Sublink.Form.ANY || link.form() == Sublink.Form.ALL) {
      if (execution.state(state) == null) {
        execution.setState(state, new TupleStore(plan, SlotSet.of(slot()), execution).fill());
      }
      return answer(
          ((TupleStore) requireNonNull(execution.state(state))).read(execution), execution);
    }
    if (execution.state(state) == null) {
      execution.setState(state, new Remembered(answer(plan.open(execution), execution)));
    }
    return ((Remembered) requireNonNull(execution.state(state))).value;
  }

  private int slot() {
    return link.block().output().slot();
  }

  private @Nullable Object answer(RowIterator rows, Frame frame) {
    return switch (link.form()) {
      case EXISTS -> rows.next();
      case ANY -> quantify(rows, frame, false);
      case ALL -> quantify(rows, frame, true);
      case VALUE -> {
        if (!rows.next()) {
          yield null;
        }
        Object value = firstColumn(frame);
        requireNoMore(rows);
        yield value;
      }
      case ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (rows.next()) {
          elements.add(firstColumn(frame));
        }
        yield elements;
      }
    };
  }

  public static void requireNoMore(RowIterator rows) {
    if (rows.next()) {
      throw SqlState.CARDINALITY_VIOLATION.error(
          "more than one row returned by a subquery used as an expression");
    }
  }

  private @Nullable Object firstColumn(Frame frame) {
    return requireNonNull(frame.rows[slot()])[0];
  }

  private @Nullable Boolean quantify(RowIterator rows, Frame frame, boolean all) {
    boolean unknown = false;
    while (rows.next()) {
      if (!(link.test().evaluate(frame) instanceof Boolean result)) {
        unknown = true;
      } else if (result != all) {
        return result;
      }
    }
    return unknown ? null : all;
  }

  @Override
  public Volatility ownVolatility() {
    return state < 0 ? link.volatility() : link.test().volatility().and(Volatility.STABLE);
  }

  @Override
  public void forEachColumn(Consumer<ColumnRef> visitor) {
    link.forEachColumn(visitor);
  }
}
