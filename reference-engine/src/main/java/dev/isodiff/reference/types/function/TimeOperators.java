package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Context;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.Timestamps;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Arithmetic on dates, times and intervals. */
final class TimeOperators {
  private TimeOperators() {}

  static @Nullable Body find(Call call) {
    int interval = call.has(0, Kind.INTERVAL) ? 0 : 1;
    return switch (call.name()) {
      case "+" -> sum(call);
      case "-" -> call.arity() == 1 ? a -> a.interval(0).negated() : difference(call);
      case "*" -> a -> a.interval(interval).times(a.real(1 - interval));
      case "/" -> a -> a.interval(0).dividedBy(a.real(1));
      default -> null;
    };
  }

  private static Body sum(Call call) {
    if (call.result().is(Kind.INTERVAL)) {
      return a -> a.interval(0).plus(a.interval(1));
    }
    if (call.has(0, Kind.INTERVAL) || call.has(1, Kind.INTERVAL)) {
      int interval = call.has(0, Kind.INTERVAL) ? 0 : 1;
      return a -> shift(call.result(), a.integer(1 - interval), a.interval(interval), a.context());
    }
    int date = call.has(0, Kind.DATE) ? 0 : 1;
    return call.result().is(Kind.DATE)
        ? a -> Timestamps.plusDays(a.integer(date), a.integer(1 - date))
        : a -> Timestamps.plusMicros(a.integer(date), a.integer(1 - date));
  }

  private static Body difference(Call call) {
    if (call.has(0, Kind.INTERVAL)) {
      return a -> a.interval(0).plus(a.interval(1).negated());
    } else if (call.has(1, Kind.INTERVAL)) {
      return a -> shift(call.result(), a.integer(0), a.interval(1).negated(), a.context());
    } else if (call.has(1, Kind.INTEGER)) {
      return a -> Timestamps.plusDays(a.integer(0), -a.integer(1));
    } else if (call.has(1, Kind.DATE)) {
      return a -> Timestamps.daysBetween(a.integer(0), a.integer(1));
    } else if (call.has(1, Kind.TIME)) {
      return a -> new Interval(0, 0, a.integer(0) - a.integer(1));
    }
    return a -> Timestamps.between(a.integer(0), a.integer(1));
  }

  /** Adds an interval to a time, which wraps at midnight, or to a timestamp. */
  static long shift(Type type, long start, Interval interval, Context context) {
    return type.is(Kind.TIME)
        ? Timestamps.timeOfDay(start + interval.micros())
        : Timestamps.plus(start, interval, zoneOf(type, context));
  }

  /** The zone on whose calendar a value of the type lies. */
  static ZoneId zoneOf(Type type, Context context) {
    return type.is(Kind.TIMESTAMPTZ) ? context.timeZone() : ZoneOffset.UTC;
  }
}
