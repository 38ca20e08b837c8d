package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.number.FloatPowers;
import dev.isodiff.reference.types.number.FloatType;
import org.jspecify.annotations.Nullable;

/** Operators and functions from floating point to floating point. */
final class FloatFunctions {
  private static final double RADIANS_PER_DEGREE = Math.PI / 180;

  private FloatFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    FloatType type = call.result().kind().floatType();
    boolean prefix = call.arity() == 1;
    return switch (call.name()) {
      case "+" -> prefix ? a -> a.value(0) : a -> type.add(a.real(0), a.real(1));
      case "-" -> prefix ? a -> -a.real(0) : a -> type.add(a.real(0), -a.real(1));
      case "*" -> a -> type.multiply(a.real(0), a.real(1));
      case "/" -> a -> type.divide(a.real(0), a.real(1));
      case "@", "abs" -> a -> Math.abs(a.real(0));
      case "sign" -> a -> a.real(0) > 0 ? 1.0 : a.real(0) < 0 ? -1.0 : 0.0;
      case "round" -> a -> Math.rint(a.real(0));
      case "trunc" -> a -> a.real(0) < 0 ? Math.ceil(a.real(0)) : Math.floor(a.real(0));
      case "ceil", "ceiling" -> a -> Math.ceil(a.real(0));
      case "floor" -> a -> Math.floor(a.real(0));
      case "|/", "sqrt" -> a -> FloatPowers.sqrt(a.real(0));
      case "exp" -> a -> FloatPowers.exp(a.real(0));
      case "ln" -> a -> FloatPowers.ln(a.real(0));
      case "log", "log10" -> a -> FloatPowers.log10(a.real(0));
      case "^", "power", "pow" -> a -> FloatPowers.power(a.real(0), a.real(1));
      case "pi" -> a -> Math.PI;
      case "degrees" -> a -> type.divide(a.real(0), RADIANS_PER_DEGREE);
      case "radians" -> a -> type.multiply(a.real(0), RADIANS_PER_DEGREE);
      case "random" -> a -> a.context().random().nextDouble();
      default -> null;
    };
  }
}
