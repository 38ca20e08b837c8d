package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.number.IntegerType;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the body of a resolved call. */
final class Library {
  private Library() {}

  static @Nullable Routine operator(Call call) {
    Comparison comparison = Comparison.named(call.name());
    if (comparison != null) {
      Comparator<Object> order = call.type(0).comparator();
      return (Routine.Scalar) (a, context) -> comparison.holds(order.compare(a[0], a[1]));
    }
    if (call.arity() == 2 && call.result().kind().isInteger()) {
      IntegerType width = IntegerType.ofBytes(call.result().averageWidth());
      LongBinaryOperator body =
          switch (call.name()) {
            case "+" -> width::add;
            case "-" -> width::subtract;
            case "*" -> width::multiply;
            case "/" -> width::divide;
            case "%" -> width::remainder;
            default -> null;
          };
      return body == null
          ? null
          : (Routine.Scalar)
              (a, context) ->
                  body.applyAsLong(
                      (Long) Objects.requireNonNull(a[0]), (Long) Objects.requireNonNull(a[1]));
    }
    return null;
  }

  static @Nullable Routine function(Call call, char form) {
    return form == 'f' ? operator(call) : null;
  }
}
