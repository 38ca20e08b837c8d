package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import org.jspecify.annotations.Nullable;

/** An aggregate's state for one group. */
public interface Accumulator {
  /** Takes every row, nulls included; {@code count(*)} has no arguments. */
  void add(@Nullable Object[] arguments, EvaluationContext context);

  @Nullable Object result();
}
