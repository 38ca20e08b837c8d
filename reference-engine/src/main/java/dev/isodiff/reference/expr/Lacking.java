package dev.isodiff.reference.expr;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;

/** A column of a system view that we cannot fill. Naming it is unsupported. */
public record Lacking(String column, Type type) implements Expr {
  public Unsupported refusal() {
    return new Unsupported("the column " + column);
  }

  @Override
  public Object evaluate(Frame frame) {
    throw refusal();
  }
}
