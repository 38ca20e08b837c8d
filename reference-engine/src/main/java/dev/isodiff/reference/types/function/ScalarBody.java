package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import org.jspecify.annotations.Nullable;

/** A scalar routine written against typed arguments. */
@FunctionalInterface
interface ScalarBody extends Routine.Scalar {
  @Nullable Object apply(Arguments arguments);

  @Override
  default @Nullable Object call(@Nullable Object[] arguments, EvaluationContext context) {
    return apply(new Arguments(arguments, context));
  }
}
