package dev.isodiff.reference.expr;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.ComparisonOperator;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of an operator or a function. */
public record FunctionCall(Overload overload, List<Expr> operands) implements Expr {
  @Override
  public Type type() {
    return overload.result();
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    return overload.call(Expr.evaluateAll(operands, frame), frame.context());
  }

  public @Nullable ComparisonOperator comparison() {
    return overload.comparison();
  }

  public Expr left() {
    return operands.get(0);
  }

  public Expr right() {
    return operands.get(1);
  }

  @Override
  public Expr withOperands(List<Expr> others) {
    return new FunctionCall(overload, others);
  }

  @Override
  public Volatility ownVolatility() {
    return overload.volatility();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    WorkMeter.charge(2);
    return other instanceof FunctionCall call
        && overload.name().equals(call.overload.name())
        && operands.equals(call.operands);
  }

  @Override
  public int hashCode() {
    WorkMeter.charge(2);
    return overload.name().hashCode() * 31 + operands.hashCode();
  }
}
