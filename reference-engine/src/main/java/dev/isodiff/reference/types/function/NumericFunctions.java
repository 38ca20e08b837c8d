package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.number.NumberPattern;
import dev.isodiff.reference.types.number.NumericPowers;
import dev.isodiff.reference.types.number.Numerics;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Operators and functions whose first argument is a numeric. */
final class NumericFunctions {
  private NumericFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    boolean unary = call.arity() == 1;
    return switch (call.name()) {
      case "+" -> unary ? a -> a.value(0) : a -> Numerics.check(a.numeric(0).add(a.numeric(1)));
      case "-" ->
          unary
              ? a -> a.numeric(0).negate()
              : a -> Numerics.check(a.numeric(0).subtract(a.numeric(1)));
      case "*" -> a -> Numerics.multiply(a.numeric(0), a.numeric(1));
      case "/" -> a -> Numerics.divide(a.numeric(0), a.numeric(1));
      case "%", "mod" -> a -> Numerics.remainder(a.numeric(0), a.numeric(1));
      case "div" -> a -> Numerics.quotient(a.numeric(0), a.numeric(1));
      case "@", "abs" -> a -> a.numeric(0).abs();
      case "sign" -> a -> BigDecimal.valueOf(a.numeric(0).signum());
      case "round" -> rounding(RoundingMode.HALF_UP);
      case "trunc" -> rounding(RoundingMode.DOWN);
      case "ceil", "ceiling" -> rounding(RoundingMode.CEILING);
      case "floor" -> rounding(RoundingMode.FLOOR);
      case "scale" -> a -> (long) a.numeric(0).scale();
      case "min_scale" -> a -> (long) Numerics.trimScale(a.numeric(0)).scale();
      case "trim_scale" -> a -> Numerics.trimScale(a.numeric(0));
      case "sqrt" -> a -> NumericPowers.sqrt(a.numeric(0));
      case "exp" -> a -> NumericPowers.exp(a.numeric(0));
      case "ln" -> a -> NumericPowers.ln(a.numeric(0));
      case "log", "log10" ->
          a -> NumericPowers.log(unary ? BigDecimal.TEN : a.numeric(0), a.numeric(a.count() - 1));
      case "^", "power", "pow" -> a -> NumericPowers.power(a.numeric(0), a.numeric(1));
      case "to_char" -> a -> NumberPattern.format(a.numeric(0), a.text(1));
      default -> null;
    };
  }

  private static ScalarBody rounding(RoundingMode mode) {
    return a -> Numerics.round(a.numeric(0), a.integerOr(1, 0), mode);
  }
}
