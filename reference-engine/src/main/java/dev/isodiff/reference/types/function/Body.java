package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Context;
import org.jspecify.annotations.Nullable;

/** A scalar routine written against typed arguments. */
@FunctionalInterface
interface Body extends Routine.Scalar {
  @Nullable Object apply(Arguments arguments);

  @Override
  default @Nullable Object call(@Nullable Object[] arguments, Context context) {
    return apply(new Arguments(arguments, context));
  }
}
