package dev.isodiff.reference.expr;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.Overload;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The expressions that yield one of their operands. */
public sealed interface ConditionalExpr extends Expr {
  /** Its operands are condition, result, condition, result and so on, and last the ELSE. */
  record Case(Type type, List<Expr> operands) implements ConditionalExpr {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      int last = operands.size() - 1;
      for (int i = 0; i < last; i += 2) {
        WorkMeter.charge(1);
        if (operands.get(i).isTrue(frame)) {
          return operands.get(i + 1).evaluate(frame);
        }
      }
      return operands.get(last).evaluate(frame);
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new Case(type, others);
    }
  }

  /** COALESCE. */
  record Coalesce(Type type, List<Expr> operands) implements ConditionalExpr {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      for (Expr operand : operands) {
        WorkMeter.charge(1);
        Object value = operand.evaluate(frame);
        if (value != null) {
          return value;
        }
      }
      return null;
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new Coalesce(type, others);
    }
  }

  /** NULLIF. */
  record NullIf(Overload equality, List<Expr> operands) implements ConditionalExpr {
    @Override
    public Type type() {
      return operands.get(0).type();
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
      @Nullable Object[] values = Expr.evaluateAll(operands, frame);
      return Boolean.TRUE.equals(equality.call(values, frame.context())) ? null : values[0];
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new NullIf(equality, others);
    }
  }

  /** GREATEST or LEAST, which pass over nulls. */
  record MinMax(Type type, boolean greatest, List<Expr> operands) implements ConditionalExpr {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      Comparator<Object> order = greatest ? type.comparator() : type.comparator().reversed();
      Object best = null;
      for (Object value : Expr.evaluateAll(operands, frame)) {
        if (value != null && (best == null || order.compare(value, best) > 0)) {
          best = value;
        }
      }
      return best;
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new MinMax(type, greatest, others);
    }
  }
}
