package dev.isodiff.reference.types.function;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.ValueWork;
import dev.isodiff.reference.types.Volatility;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator or function, resolved for one call.
 *
 * @param parameters the type that each argument must be cast to, implicitly
 * @param comparison which member of a btree operator family this is, if it is one
 */
public record Overload(
    String name,
    List<Type> parameters,
    Type result,
    boolean strict,
    Volatility volatility,
    @Nullable ComparisonOperator comparison,
    Routine routine) {

  /** Calls an operator or a plain function, and answers for null arguments if it is strict. */
  public @Nullable Object call(@Nullable Object[] arguments, EvaluationContext context) {
    if (strict) {
      for (Object argument : arguments) {
        if (argument == null) {
          return null;
        }
      }
    }
    if (comparison != null) {
      // The type's order charges for as much of the values as it reads.
      return ((Routine.Scalar) routine).call(arguments, context);
    }
    long work = 0;
    for (Object argument : arguments) {
      work += ValueWork.beyondOneStep(argument);
    }
    if (work > 0) {
      WorkMeter.charge(work);
    }
    Object result = ((Routine.Scalar) routine).call(arguments, context);
    ValueWork.charge(result);
    return result;
  }
}
