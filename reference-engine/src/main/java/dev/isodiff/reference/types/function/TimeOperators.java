package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.TimestampMath;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Arithmetic on dates, times and intervals. */
final class TimeOperators {
  private TimeOperators() {}

  static @Nullable ScalarBody find(CallSignature call) {
    int interval = call.has(0, TypeKind.INTERVAL) ? 0 : 1;
    return switch (call.name()) {
      case "+" -> sum(call);
      case "-" -> call.arity() == 1 ? a -> a.interval(0).negated() : difference(call);
      case "*" -> a -> a.interval(interval).times(a.real(1 - interval));
      case "/" -> a -> a.interval(0).dividedBy(a.real(1));
      default -> null;
    };
  }

  private static ScalarBody sum(CallSignature call) {
    if (call.result().is(TypeKind.INTERVAL)) {
      return a -> a.interval(0).plus(a.interval(1));
    }
    if (call.has(0, TypeKind.INTERVAL) || call.has(1, TypeKind.INTERVAL)) {
      int interval = call.has(0, TypeKind.INTERVAL) ? 0 : 1;
      return a -> shift(call.result(), a.integer(1 - interval), a.interval(interval), a.context());
    }
    int date = call.has(0, TypeKind.DATE) ? 0 : 1;
    return call.result().is(TypeKind.DATE)
        ? a -> TimestampMath.plusDays(a.integer(date), a.integer(1 - date))
        : a -> TimestampMath.plusMicros(a.integer(date), a.integer(1 - date));
  }

  private static ScalarBody difference(CallSignature call) {
    if (call.has(0, TypeKind.INTERVAL)) {
      return a -> a.interval(0).plus(a.interval(1).negated());
    } else if (call.has(1, TypeKind.INTERVAL)) {
      return a -> shift(call.result(), a.integer(0), a.interval(1).negated(), a.context());
    } else if (call.has(1, TypeKind.INTEGER)) {
      return a -> TimestampMath.plusDays(a.integer(0), -a.integer(1));
    } else if (call.has(1, TypeKind.DATE)) {
      return a -> TimestampMath.daysBetween(a.integer(0), a.integer(1));
    } else if (call.has(1, TypeKind.TIME)) {
      return a -> new Interval(0, 0, a.integer(0) - a.integer(1));
    }
    return a -> TimestampMath.between(a.integer(0), a.integer(1));
  }

  /** Adds an interval to a time, which wraps at midnight, or to a timestamp. */
  static long shift(Type type, long start, Interval interval, EvaluationContext context) {
    return type.is(TypeKind.TIME)
        ? TimestampMath.timeOfDay(start + interval.micros())
        : TimestampMath.plus(start, interval, zoneOf(type, context));
  }

  /** The zone on whose calendar a value of the type lies. */
  static ZoneId zoneOf(Type type, EvaluationContext context) {
    return type.is(TypeKind.TIMESTAMPTZ) ? context.timeZone() : ZoneOffset.UTC;
  }
}
