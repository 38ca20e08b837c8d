package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** The calendar and time zones. A timestamp without a zone is computed as one in UTC. */
public final class TimestampMath {
  public static final long INFINITY = Long.MAX_VALUE;
  public static final long MINUS_INFINITY = Long.MIN_VALUE;

  /** 1970-01-01. */
  public static final long UNIX_EPOCH = -10_957 * Micros.DAY;

  /** 4714-11-24 BC, the first day of the Julian period. */
  private static final long FIRST_DAY = -2_451_545;

  /** 294277-01-01. */
  private static final long END_DAY = 106_751_983;

  private TimestampMath() {}

  public static boolean isFinite(long timestamp) {
    return timestamp != INFINITY && timestamp != MINUS_INFINITY;
  }

  public static long of(Instant instant) {
    return UNIX_EPOCH + instant.getEpochSecond() * Micros.SECOND + instant.getNano() / 1000;
  }

  static long of(LocalDate date, long time) {
    long day = dayNumber(date) + Math.floorDiv(time, Micros.DAY);
    if (day < FIRST_DAY || day >= END_DAY) {
      throw outOfRange();
    }
    return day * Micros.DAY + timeOfDay(time);
  }

  private static long dayNumber(LocalDate date) {
    return date.toEpochDay() + UNIX_EPOCH / Micros.DAY;
  }

  /** Dates reach further than timestamps in PostgreSQL; here they end together. */
  static long ofDate(LocalDate date) {
    if (dayNumber(date) >= END_DAY) {
      throw new Unsupported("dates after the year 294276");
    }
    if (dayNumber(date) < FIRST_DAY) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("date out of range");
    }
    return of(date, 0);
  }

  static LocalDate date(long timestamp) {
    return LocalDate.ofEpochDay(Math.floorDiv(timestamp, Micros.DAY) - UNIX_EPOCH / Micros.DAY);
  }

  /** The year as people count it, where 1 BC is -1 and not 0. */
  static int displayYear(int year) {
    return year > 0 ? year : year - 1;
  }

  public static long timeOfDay(long timestamp) {
    return Math.floorMod(timestamp, Micros.DAY);
  }

  public static long midnight(long timestamp) {
    return isFinite(timestamp) ? timestamp - timeOfDay(timestamp) : timestamp;
  }

  /** The seconds by which the zone's clocks are ahead of UTC at that instant. */
  static int offset(long instant, ZoneId zone) {
    long seconds = Math.floorDiv(instant, Micros.SECOND) - UNIX_EPOCH / Micros.SECOND;
    return zone.getRules().getOffset(Instant.ofEpochSecond(seconds)).getTotalSeconds();
  }

  public static long toLocal(long instant, ZoneId zone) {
    return plusMicros(instant, offset(instant, zone) * Micros.SECOND);
  }

  /** A time that the clocks skip or show twice is read with the smaller offset. */
  public static long toInstant(long local, ZoneId zone) {
    LocalDateTime clock =
        date(local).atTime(LocalTime.ofSecondOfDay(timeOfDay(local) / Micros.SECOND));
    ZoneRules rules = zone.getRules();
    ZoneOffsetTransition change = rules.getTransition(clock);
    ZoneOffset offset =
        change != null && change.isOverlap() ? change.getOffsetAfter() : rules.getOffset(clock);
    return plusMicros(local, -offset.getTotalSeconds() * Micros.SECOND);
  }

  public static long plusMicros(long timestamp, long micros) {
    if (!isFinite(timestamp)) {
      return timestamp;
    }
    return of(
        date(timestamp).plusDays(micros / Micros.DAY), timeOfDay(timestamp) + micros % Micros.DAY);
  }

  public static long plusDays(long date, long days) {
    return isFinite(date) ? ofDate(date(date).plusDays(days)) : date;
  }

  /** Adds months and then days on the zone's calendar, and then elapsed time. */
  public static long plus(long instant, Interval interval, ZoneId zone) {
    long result = instant;
    if (isFinite(instant) && interval.months() != 0) {
      long local = toLocal(result, zone);
      result = toInstant(of(date(local).plusMonths(interval.months()), timeOfDay(local)), zone);
    }
    if (isFinite(instant) && interval.days() != 0) {
      long local = toLocal(result, zone);
      result = toInstant(of(date(local).plusDays(interval.days()), timeOfDay(local)), zone);
    }
    return plusMicros(result, interval.micros());
  }

  public static Interval between(long end, long start) {
    requireFinite(end, start);
    try {
      return Interval.of(0, 0, Math.subtractExact(end, start)).justifyHours();
    } catch (ArithmeticException e) {
      throw Interval.outOfRange();
    }
  }

  public static long daysBetween(long end, long start) {
    if (!isFinite(end) || !isFinite(start)) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("cannot subtract infinite dates");
    }
    return end / Micros.DAY - start / Micros.DAY;
  }

  /** The difference field by field, borrowing days from the month of the earlier. */
  public static Interval age(long end, long start, ZoneId zone) {
    requireFinite(end, start);
    if (end < start) {
      return age(/* end= */ start, /* start= */ end, zone).negated();
    }
    long later = toLocal(end, zone);
    long earlier = toLocal(start, zone);
    LocalDate to = date(later);
    LocalDate from = date(earlier);
    long time = timeOfDay(later) - timeOfDay(earlier);
    long days = to.getDayOfMonth() - from.getDayOfMonth() + Math.floorDiv(time, Micros.DAY);
    long months = (to.getYear() - from.getYear()) * 12L + to.getMonthValue() - from.getMonthValue();
    for (; days < 0; months--) {
      days += from.lengthOfMonth();
    }
    return Interval.of(months, days, timeOfDay(time));
  }

  private static void requireFinite(long end, long start) {
    if (!isFinite(end) || !isFinite(start)) {
      throw Interval.infinite();
    }
  }

  static SqlError outOfRange() {
    return SqlState.DATETIME_FIELD_OVERFLOW.error("timestamp out of range");
  }
}
