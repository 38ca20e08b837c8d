package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.types.EvaluationContext;
import org.jspecify.annotations.Nullable;

/** Turns a value that is not null into one of another type. */
@FunctionalInterface
interface Conversion {
  @Nullable Object apply(Object value, EvaluationContext context);
}
