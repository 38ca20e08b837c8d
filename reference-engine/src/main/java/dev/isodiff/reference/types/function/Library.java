package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Finds the body of a resolved call, or null if we lack it. Each family is a switch on the name, so
 * a run links only the bodies that it uses.
 */
final class Library {
  private Library() {}

  static @Nullable Routine operator(Call call) {
    Comparison comparison = Comparison.named(call.name());
    return comparison == null ? scalar(call) : Comparisons.find(comparison, call);
  }

  static @Nullable Routine function(Call call, char form) {
    return switch (form) {
      case 'f' -> scalar(call);
      case 'a' -> Aggregates.find(call);
      case 's' -> RowFunctions.find(call);
      default -> null;
    };
  }

  /** The family is that of the most particular type in the signature. */
  private static @Nullable Body scalar(Call call) {
    if (call.allAre(Kind::isInteger)) {
      return IntegerFunctions.find(call);
    }
    Body body = GeneralFunctions.find(call);
    if (body != null) {
      return body;
    } else if (call.name().contains("json") || call.has(0, Kind.JSON) || call.has(0, Kind.JSONB)) {
      return JsonFunctions.find(call);
    } else if (call.mentions(Type::isArray)) {
      return ArrayFunctions.find(call);
    } else if (call.mentions(type -> type.kind().isTemporal())) {
      return Character.isLetter(call.name().charAt(0))
          ? TimeFunctions.find(call)
          : TimeOperators.find(call);
    } else if (call.mentions(type -> type.is(Kind.BYTEA))) {
      return ByteFunctions.find(call);
    } else if (call.allAre(Kind::isFloat)) {
      return FloatFunctions.find(call);
    } else if (call.has(0, Kind.NUMERIC)) {
      return NumericFunctions.find(call);
    }
    return call.mentions(type -> type.kind().isString()) ? StringFunctions.find(call) : null;
  }
}
