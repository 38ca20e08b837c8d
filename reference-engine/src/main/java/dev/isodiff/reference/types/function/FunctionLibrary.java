package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Finds the body of a resolved call, or null if we lack it. Each family is a switch on the name, so
 * a run links only the bodies that it uses.
 */
final class FunctionLibrary {
  private FunctionLibrary() {}

  static @Nullable Routine operator(CallSignature call) {
    ComparisonOperator comparison = ComparisonOperator.named(call.name());
    return comparison == null ? scalar(call) : Comparisons.find(comparison, call);
  }

  static @Nullable Routine function(CallSignature call, char form) {
    return switch (form) {
      case 'f' -> scalar(call);
      case 'a' -> Aggregates.find(call);
      case 'w' -> new Routine.OverWindow();
      case 's' -> SetReturningFunctions.find(call);
      default -> null;
    };
  }

  /** The family is that of the most particular type in the signature. */
  private static @Nullable ScalarBody scalar(CallSignature call) {
    if (call.allAre(TypeKind::isInteger)) {
      return IntegerFunctions.find(call);
    }
    ScalarBody body = GeneralFunctions.find(call);
    if (body != null) {
      return body;
    } else if (call.name().contains("json")
        || call.has(0, TypeKind.JSON)
        || call.has(0, TypeKind.JSONB)) {
      return JsonFunctions.find(call);
    } else if (call.mentions(type -> !type.isArray() && type.kind().rangeElement() != null)) {
      return RangeFunctions.find(call);
    } else if (call.mentions(Type::isArray)) {
      return ArrayFunctions.find(call);
    } else if (call.mentions(type -> type.kind().isTemporal())) {
      return Character.isLetter(call.name().charAt(0))
          ? TimeFunctions.find(call)
          : TimeOperators.find(call);
    } else if (call.mentions(type -> type.is(TypeKind.BYTEA))) {
      return ByteFunctions.find(call);
    } else if (call.allAre(TypeKind::isFloat)) {
      return FloatFunctions.find(call);
    } else if (call.has(0, TypeKind.NUMERIC)) {
      return NumericFunctions.find(call);
    }
    return call.mentions(type -> type.kind().isString()) ? StringFunctions.find(call) : null;
  }
}
