package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.time.TimestampMath;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The six comparison operators, such as {@code =} and {@code <}. */
final class Comparisons {
  private Comparisons() {}

  static Routine.@Nullable Scalar find(ComparisonOperator comparison, CallSignature call) {
    Type left = call.type(0);
    Type right = call.type(1);
    if (left.is(TypeKind.XID) || left.is(TypeKind.CID) || left.is(TypeKind.REGCLASS)) {
      return (ScalarBody) a -> comparison.holds(a.value(0).equals(a.value(1)) ? 0 : 1);
    }
    if (left.is(TypeKind.TIMESTAMPTZ) != right.is(TypeKind.TIMESTAMPTZ)) {
      return (ScalarBody)
          a -> comparison.holds(Long.compare(instant(call, a, 0), instant(call, a, 1)));
    }
    return left.isOrdered() ? new ByOrder(comparison, left.comparator()) : null;
  }

  private static long instant(CallSignature call, Arguments a, int index) {
    return call.has(index, TypeKind.TIMESTAMPTZ)
        ? a.integer(index)
        : TimestampMath.toInstant(a.integer(index), a.context().timeZone());
  }

  /** The other types that compare across widths share one Java class, so one order serves both. */
  private record ByOrder(ComparisonOperator comparison, Comparator<Object> order)
      implements Routine.Scalar {
    @Override
    public Object call(@Nullable Object[] arguments, EvaluationContext context) {
      return comparison.holds(order.compare(arguments[0], arguments[1]));
    }
  }
}
