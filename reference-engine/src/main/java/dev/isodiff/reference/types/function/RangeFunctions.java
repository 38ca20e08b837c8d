package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Range;
import dev.isodiff.reference.types.Type;
import org.jspecify.annotations.Nullable;

/** The functions and operators of ranges. */
final class RangeFunctions {
  private RangeFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    Type element = call.result().kind().rangeElement();
    if (element != null && call.name().equals(call.result().catalogName())) {
      return a ->
          Range.of(
              element, a.orNull(0), a.orNull(1), a.count() == 2 ? "[)" : brackets(a.orNull(2)));
    }
    if (call.mentions(Type::isArray)) {
      return null;
    }
    return switch (call.name()) {
      case "lower" -> a -> range(a, 0).lower().value();
      case "upper" -> a -> range(a, 0).upper().value();
      case "isempty" -> a -> range(a, 0).empty();
      case "lower_inc" -> a -> range(a, 0).lower().inclusive();
      case "upper_inc" -> a -> range(a, 0).upper().inclusive();
      case "lower_inf" -> a -> !range(a, 0).empty() && range(a, 0).lower().value() == null;
      case "upper_inf" -> a -> !range(a, 0).empty() && range(a, 0).upper().value() == null;
      case "&&" -> a -> range(a, 0).overlaps(range(a, 1));
      case "@>" -> a -> range(a, 0).contains(a.value(1));
      case "<@" -> a -> range(a, 1).contains(a.value(0));
      case "<<" -> a -> range(a, 0).precedes(range(a, 1));
      case ">>" -> a -> range(a, 1).precedes(range(a, 0));
      case "-|-" -> a -> range(a, 0).adjoins(range(a, 1));
      case "*" -> a -> range(a, 0).intersection(range(a, 1));
      case "+" -> a -> range(a, 0).union(range(a, 1));
      default -> null;
    };
  }

  private static Range range(Arguments a, int index) {
    return (Range) a.value(index);
  }

  private static String brackets(@Nullable Object flags) {
    if (!(flags instanceof String text)) {
      throw SqlState.DATA_EXCEPTION.error("range constructor flags argument must not be null");
    }
    if (!text.matches("[\\[(][\\])]")) {
      throw SqlState.SYNTAX_ERROR.error("invalid range bound flags");
    }
    return text;
  }
}
