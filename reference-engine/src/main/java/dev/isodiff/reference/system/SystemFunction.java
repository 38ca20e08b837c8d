package dev.isodiff.reference.system;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a strict function that needs its session. */
@FunctionalInterface
interface SystemFunction {
  /** What a function of type void returns. */
  String NOTHING = "";

  @Nullable Object call(Object[] arguments, Backend backend);

  static Overload define(
      String name, Volatility volatility, Type result, List<Type> parameters, SystemFunction body) {
    Routine.Scalar routine =
        (arguments, context) -> {
          Backend backend = (Backend) context;
          if (backend.observer() != null) {
            backend.observer().calling(backend.transaction(), name);
          }
          return body.call(arguments, backend);
        };
    return new Overload(name, parameters, result, true, volatility, null, routine);
  }
}
