package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import org.jspecify.annotations.Nullable;

/** Finds the way from one type to another. */
public final class Casts {
  private Casts() {}

  /** The cast, with the target's modifiers applied, or null if PostgreSQL allows none there. */
  public static @Nullable Cast find(Type from, Type to, Coercion coercion) {
    if (from.equals(to) || from.base().equals(to)) {
      return Cast.RELABEL;
    }
    if (from.is(Kind.UNKNOWN)) {
      return new Cast(Volatility.IMMUTABLE, (value, context) -> to.parse((String) value, context));
    }
    if (coercion != Coercion.EXPLICIT && !from.kind().isInteger()) {
      return null;
    }
    return Cast.RELABEL.then(
        new Cast(
            Volatility.IMMUTABLE,
            (value, context) -> to.parse(from.format(value, context), context)));
  }
}
