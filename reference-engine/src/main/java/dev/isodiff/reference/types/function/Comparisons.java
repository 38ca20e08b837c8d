package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Context;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.time.Timestamps;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The bodies of {@code =}, {@code <} and their kin. */
final class Comparisons {
  private Comparisons() {}

  static Routine.@Nullable Scalar find(Comparison comparison, Call call) {
    Type left = call.type(0);
    Type right = call.type(1);
    if (left.is(Kind.XID) || left.is(Kind.CID) || left.is(Kind.REGCLASS)) {
      return (Body) a -> comparison.holds(a.value(0).equals(a.value(1)) ? 0 : 1);
    }
    if (left.is(Kind.TIMESTAMPTZ) != right.is(Kind.TIMESTAMPTZ)) {
      return (Body) a -> comparison.holds(Long.compare(instant(call, a, 0), instant(call, a, 1)));
    }
    return left.isOrdered() ? new ByOrder(comparison, left.comparator()) : null;
  }

  private static long instant(Call call, Arguments a, int index) {
    return call.has(index, Kind.TIMESTAMPTZ)
        ? a.integer(index)
        : Timestamps.toInstant(a.integer(index), a.context().timeZone());
  }

  /** The other types that compare across widths share one Java class, so one order serves both. */
  private record ByOrder(Comparison comparison, Comparator<Object> order)
      implements Routine.Scalar {
    @Override
    public Object call(@Nullable Object[] arguments, Context context) {
      return comparison.holds(order.compare(arguments[0], arguments[1]));
    }
  }
}
