package dev.isodiff.reference.expr;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Cast;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cast. */
public record CastExpr(Cast cast, Expr operand, Type type) implements Expr {
  @Override
  public @Nullable Object evaluate(Frame frame) {
    return cast.apply(operand.evaluate(frame), frame.context());
  }

  @Override
  public List<Expr> operands() {
    return List.of(operand);
  }

  @Override
  public Expr withOperands(List<Expr> operands) {
    return new CastExpr(cast, operands.get(0), type);
  }

  @Override
  public Volatility ownVolatility() {
    return cast.volatility();
  }

  @Override
  public Expr stripRelabel() {
    return cast.relabel() ? operand.stripRelabel() : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CastExpr convert
        && type.equals(convert.type)
        && operand.equals(convert.operand);
  }

  @Override
  public int hashCode() {
    return type.hashCode() * 31 + operand.hashCode();
  }
}
