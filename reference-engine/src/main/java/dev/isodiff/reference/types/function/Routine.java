package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** What an overload does with its arguments. */
public sealed interface Routine {
  /** Gives one value. If the overload is strict, the caller answers for null arguments. */
  @FunctionalInterface
  non-sealed interface Scalar extends Routine {
    @Nullable Object call(@Nullable Object[] arguments, EvaluationContext context);
  }

  /**
   * A function in PL/pgSQL, which the planner knows only by what it declares.
   *
   * @param cost in units of {@code cpu_operator_cost}
   * @param immutable whether a call on constants is made while planning
   */
  record Procedural(Scalar body, double cost, boolean immutable) implements Scalar {
    @Override
    public @Nullable Object call(@Nullable Object[] arguments, EvaluationContext context) {
      return body.call(arguments, context);
    }
  }

  /** Gives rows of one column, lazily. A strict one has no rows for a null argument. */
  @FunctionalInterface
  non-sealed interface Rows extends Routine {
    Iterator<@Nullable Object> open(@Nullable Object[] arguments, EvaluationContext context);
  }

  /** A function such as {@code rank}, which the plan node for windows computes by its name. */
  record OverWindow() implements Routine {}

  /** Gives one value for a group of rows. */
  @FunctionalInterface
  non-sealed interface Aggregate extends Routine {
    Accumulator start();
  }
}
