package dev.isodiff.reference.expr;

import dev.isodiff.reference.types.Type;
import java.util.Arrays;
import java.util.List;

/** {@code ARRAY[...]}. */
public record ArrayExpr(Type type, List<Expr> operands) implements Expr {
  @Override
  public Object evaluate(Frame frame) {
    return Arrays.asList(Expr.evaluateAll(operands, frame));
  }

  @Override
  public Expr withOperands(List<Expr> others) {
    return new ArrayExpr(type, others);
  }
}
