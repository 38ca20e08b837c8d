package dev.isodiff.reference.expr;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The boolean expressions of three-valued logic. */
public sealed interface Condition extends Expr {
  @Override
  default Type type() {
    return Type.BOOLEAN;
  }

  /** The parts of a chain of ANDs. */
  static List<Expr> conjuncts(Expr condition) {
    if (condition instanceof AndOr junction && junction.isAnd()) {
      return junction.operands().stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    return condition.equals(Constant.TRUE) ? List.of() : List.of(condition);
  }

  static Expr andOr(boolean isAnd, List<Expr> parts) {
    if (parts.isEmpty()) {
      return isAnd ? Constant.TRUE : Constant.FALSE;
    }
    return parts.size() == 1 ? parts.get(0) : new AndOr(isAnd, parts);
  }

  /** AND or OR, evaluated from the left until the answer is known. */
  record AndOr(boolean isAnd, List<Expr> operands) implements Condition {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      boolean unknown = false;
      for (Expr operand : operands) {
        WorkMeter.charge(1);
        Object value = operand.evaluate(frame);
        if (value == null) {
          unknown = true;
        } else if ((Boolean) value != isAnd) {
          return value;
        }
      }
      return unknown ? null : isAnd;
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new AndOr(isAnd, others);
    }
  }

  /** NOT. */
  record Not(Expr operand) implements Condition {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      return operand.evaluate(frame) instanceof Boolean value ? !value : null;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Not(operands.get(0));
    }
  }

  /** IS [NOT] NULL where the value is null, else IS [NOT] TRUE or FALSE. */
  record IsTest(Expr operand, @Nullable Boolean value, boolean negated) implements Condition {
    @Override
    public Object evaluate(Frame frame) {
      return Objects.equals(operand.evaluate(frame), value) != negated;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new IsTest(operands.get(0), value, negated);
    }
  }

  /** IS DISTINCT FROM. */
  record IsDistinct(Overload equality, List<Expr> operands) implements Condition {
    @Override
    public Object evaluate(Frame frame) {
      @Nullable Object[] values = Expr.evaluateAll(operands, frame);
      if (values[0] == null || values[1] == null) {
        return (values[0] == null) != (values[1] == null);
      }
      return Boolean.FALSE.equals(equality.call(values, frame.context()));
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new IsDistinct(equality, others);
    }
  }

  /** {@code left op ANY (array)} or ALL; an IN list is the first. */
  record ScalarArrayOp(Overload operator, boolean all, Expr left, Expr array) implements Condition {
    @Override
    public @Nullable Object evaluate(Frame frame) {
      Object value = left.evaluate(frame);
      if (!(array.evaluate(frame) instanceof List<?> elements)) {
        return null;
      }
      if (elements instanceof HashedInList hashed && HashedInList.isMembershipTest(this)) {
        Boolean found = hashed.find(value);
        return found == null ? null : (Boolean) (found != all);
      }
      boolean unknown = false;
      for (Object element : elements) {
        WorkMeter.charge(1);
        Object result = operator.call(new @Nullable Object[] {value, element}, frame.context());
        if (result == null) {
          unknown = true;
        } else if ((Boolean) result != all) {
          return result;
        }
      }
      return unknown ? null : all;
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, array);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new ScalarArrayOp(operator, all, operands.get(0), operands.get(1));
    }

    @Override
    public Volatility ownVolatility() {
      return operator.volatility();
    }
  }
}
