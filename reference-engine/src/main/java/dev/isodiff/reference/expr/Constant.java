package dev.isodiff.reference.expr;

import dev.isodiff.reference.types.Type;
import org.jspecify.annotations.Nullable;

/** A value known before the statement runs. */
public record Constant(Type type, @Nullable Object value) implements Expr {
  public static final Constant TRUE = new Constant(Type.BOOLEAN, true);
  public static final Constant FALSE = new Constant(Type.BOOLEAN, false);

  public static Constant nullOf(Type type) {
    return new Constant(type, null);
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    return value;
  }
}
