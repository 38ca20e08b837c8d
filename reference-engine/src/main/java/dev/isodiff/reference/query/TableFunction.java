package dev.isodiff.reference.query;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function in FROM, or a system view, resolved for one call.
 *
 * @param uncertain the columns whose value the engine may not know. A row then holds an exception
 *     there, which is thrown only if the query reads it.
 */
public record TableFunction(
    List<Type> parameters,
    List<String> names,
    List<Type> types,
    Set<String> uncertain,
    Volatility volatility,
    Body body) {

  /** Gives rows with one value for each of the types. */
  @FunctionalInterface
  public interface Body {
    Iterator<@Nullable Object[]> open(@Nullable Object[] arguments, EvaluationContext context);
  }

  /** The rows of a function that has one column, whether or not it returns a set. */
  public static TableFunction of(Overload overload) {
    Body body =
        (arguments, context) -> {
          Iterator<@Nullable Object> values = valuesOf(overload, arguments, context);
          return new Iterator<>() {
            @Override
            public boolean hasNext() {
              return values.hasNext();
            }

            @Override
            public @Nullable Object[] next() {
              return new @Nullable Object[] {values.next()};
            }
          };
        };
    return new TableFunction(
        overload.parameters(),
        List.of(overload.name()),
        List.of(overload.result()),
        Set.of(),
        overload.volatility(),
        body);
  }

  public static Iterator<@Nullable Object> valuesOf(
      Overload overload, @Nullable Object[] arguments, EvaluationContext context) {
    if (!(overload.routine() instanceof Routine.Rows rows)) {
      return Collections.singleton(overload.call(arguments, context)).iterator();
    }
    for (Object argument : arguments) {
      ValueWork.charge(argument);
    }
    return overload.strict() && Arrays.asList(arguments).contains(null)
        ? Collections.emptyIterator()
        : rows.open(arguments, context);
  }
}
