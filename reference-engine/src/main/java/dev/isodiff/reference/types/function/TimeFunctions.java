package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.number.IntegerType;
import dev.isodiff.reference.types.time.DatePattern;
import dev.isodiff.reference.types.time.DateTimeConstructors;
import dev.isodiff.reference.types.time.DateTrunc;
import dev.isodiff.reference.types.time.Extraction;
import dev.isodiff.reference.types.time.Interval;
import dev.isodiff.reference.types.time.TimeZones;
import dev.isodiff.reference.types.time.TimestampMath;
import java.math.BigInteger;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Functions of dates, times and intervals. */
final class TimeFunctions {
  private TimeFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    return switch (call.name()) {
      case "now", "transaction_timestamp" -> a -> TimestampMath.of(a.context().transactionTime());
      case "statement_timestamp" -> a -> TimestampMath.of(a.context().statementTime());
      case "clock_timestamp" -> a -> TimestampMath.of(a.context().clockTime());
      case "extract" -> a -> extract(call.type(1), a).exact();
      case "date_part" -> {
        Type type = call.has(1, TypeKind.DATE) ? Type.TIMESTAMP : call.type(1);
        yield a -> extract(type, a).approximate();
      }
      case "date_trunc" -> a -> truncate(call.type(1), a);
      case "date_bin" -> a -> bin(a.interval(0), a.integer(1), a.integer(2));
      case "age" -> a -> age(call.type(0), a);
      case "isfinite" ->
          a -> call.has(0, TypeKind.INTERVAL) || TimestampMath.isFinite(a.integer(0));
      case "justify_hours" -> a -> a.interval(0).justifyHours();
      case "justify_days" -> a -> a.interval(0).justifyDays();
      case "justify_interval" -> a -> a.interval(0).justify();
      case "make_date" -> TimeFunctions::makeDate;
      case "make_time" -> a -> DateTimeConstructors.time(a.integer(0), a.integer(1), a.real(2));
      case "make_timestamp", "make_timestamptz" ->
          a -> {
            long local =
                makeDate(a) + DateTimeConstructors.time(a.integer(3), a.integer(4), a.real(5));
            return TimestampMath.toInstant(local, zone(call.result(), a, 6));
          };
      case "make_interval" -> TimeFunctions::makeInterval;
      case "timezone" -> call.has(0, TypeKind.TEXT) ? a -> atTimeZone(call.type(1), a) : null;
      case "overlaps" -> a -> overlaps(period(call, a, 0), period(call, a, 2));
      case "to_char" ->
          call.has(0, TypeKind.INTERVAL)
              ? null
              : a -> DatePattern.format(a.integer(0), zone(call.type(0), a, 2), a.text(1));
      case "to_date" -> a -> TimestampMath.midnight(DatePattern.parse(a.text(0), a.text(1)));
      case "to_timestamp" ->
          call.arity() == 1
              ? a -> DateTimeConstructors.fromUnixSeconds(a.real(0))
              : a ->
                  TimestampMath.toInstant(
                      DatePattern.parse(a.text(0), a.text(1)), a.context().timeZone());
      default -> null;
    };
  }

  /** The zone that an optional argument names, or else that of the type. */
  static ZoneId zone(Type type, Arguments a, int index) {
    return index < a.count()
        ? TimeZones.namedOrAbbreviated(a.text(index))
        : TimeOperators.zoneOf(type, a.context());
  }

  private static Extraction extract(Type type, Arguments a) {
    if (type.is(TypeKind.INTERVAL)) {
      return Extraction.ofInterval(a.text(0), a.interval(1));
    } else if (type.is(TypeKind.DATE)) {
      return Extraction.ofDate(a.text(0), a.integer(1));
    } else if (type.is(TypeKind.TIME)) {
      return Extraction.ofTime(a.text(0), a.integer(1));
    }
    ZoneId zone = type.is(TypeKind.TIMESTAMPTZ) ? a.context().timeZone() : null;
    return Extraction.ofTimestamp(a.text(0), a.integer(1), zone);
  }

  private static Object truncate(Type type, Arguments a) {
    return type.is(TypeKind.INTERVAL)
        ? DateTrunc.ofInterval(a.text(0), a.interval(1))
        : DateTrunc.ofTimestamp(a.text(0), a.integer(1), zone(type, a, 2), type.displayName());
  }

  private static long bin(Interval stride, long timestamp, long origin) {
    if (!TimestampMath.isFinite(timestamp)) {
      return timestamp;
    } else if (!TimestampMath.isFinite(origin)) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("origin out of range");
    } else if (stride.months() != 0) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "timestamps cannot be binned into intervals containing months or years");
    } else if (stride.span().bitLength() >= Long.SIZE) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("interval out of range");
    } else if (stride.span().signum() <= 0) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("stride must be greater than zero");
    }
    BigInteger excess = TimestampMath.between(timestamp, origin).span().mod(stride.span());
    return TimestampMath.plusMicros(timestamp, -excess.longValue());
  }

  /** With one argument, the age is counted from today's midnight. */
  private static Interval age(Type type, Arguments a) {
    ZoneId zone = TimeOperators.zoneOf(type, a.context());
    if (a.count() == 2) {
      return TimestampMath.age(a.integer(0), a.integer(1), zone);
    }
    long now =
        TimestampMath.toLocal(
            TimestampMath.of(a.context().transactionTime()), a.context().timeZone());
    return TimestampMath.age(
        TimestampMath.toInstant(TimestampMath.midnight(now), zone), a.integer(0), zone);
  }

  private static long makeDate(Arguments a) {
    return DateTimeConstructors.date(a.integer(0), a.integer(1), a.integer(2));
  }

  private static Interval makeInterval(Arguments a) {
    IntegerType narrow = IntegerType.INTEGER;
    long yearMonths = a.integerOr(0, 0) * 12;
    long weekDays = a.integerOr(2, 0) * 7;
    if (narrow.wrap(yearMonths) != yearMonths || narrow.wrap(weekDays) != weekDays) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("interval out of range");
    }
    return DateTimeConstructors.interval(
        yearMonths + a.integerOr(1, 0),
        weekDays + a.integerOr(3, 0),
        a.integerOr(4, 0),
        a.integerOr(5, 0),
        a.count() > 6 ? a.real(6) : 0);
  }

  private static long atTimeZone(Type type, Arguments a) {
    ZoneId zone = TimeZones.namedOrAbbreviated(a.text(0));
    return type.is(TypeKind.TIMESTAMP)
        ? TimestampMath.toInstant(a.integer(1), zone)
        : TimestampMath.toLocal(a.integer(1), zone);
  }

  /** A period whose known end, if it has only one, is its start. */
  private record Period(long start, @Nullable Long end) {}

  private static @Nullable Period period(CallSignature call, Arguments a, int index) {
    Long first = (Long) a.orNull(index);
    Object second = a.orNull(index + 1);
    if (second instanceof Interval length) {
      second =
          first == null ? null : TimeOperators.shift(call.type(index), first, length, a.context());
    }
    Long last = (Long) second;
    if (first != null && last != null) {
      return new Period(Math.min(first, last), Math.max(first, last));
    }
    Long known = first == null ? last : first;
    return known == null ? null : new Period(known, null);
  }

  private static @Nullable Boolean overlaps(@Nullable Period one, @Nullable Period other) {
    if (one == null || other == null) {
      return null;
    }
    Period earlier = one.start <= other.start ? one : other;
    long laterStart = Math.max(one.start, other.start);
    if (one.start != other.start && earlier.end != null && laterStart < earlier.end) {
      return true;
    }
    if (one.end == null || other.end == null) {
      return null;
    }
    return one.start == other.start;
  }
}
