package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.Unsupported;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/**
 * One field of a date, time or interval: a numeric for {@code extract}, or a double for {@code
 * date_part}. Each rounds on its own path, so both are computed.
 */
public record Extraction(BigDecimal exact, double approximate) {
  private static final long SECONDS_PER_DAY = Micros.DAY / Micros.SECOND;
  private static final long SECONDS_PER_YEAR = SECONDS_PER_DAY * 1461 / 4;

  public static Extraction ofDate(String name, long date) {
    TimeField unit = TimeField.of(name, "date");
    if (unit.isBetween(TimeField.MICROSECOND, TimeField.HOUR)
        || unit.isBetween(TimeField.TIMEZONE, TimeField.TIMEZONE_MINUTE)) {
      throw TimeField.notSupported(name, "date");
    }
    requireFinite(date);
    return unit == TimeField.EPOCH
        ? whole(date / Micros.SECOND - TimestampMath.UNIX_EPOCH / Micros.SECOND)
        : ofLocal(unit, date, 0);
  }

  public static Extraction ofTime(String name, long time) {
    String typeName = "time without time zone";
    TimeField unit = TimeField.of(name, typeName);
    if (unit == TimeField.EPOCH) {
      return seconds(time);
    }
    if (!unit.isBetween(TimeField.MICROSECOND, TimeField.HOUR)) {
      throw TimeField.notSupported(name, typeName);
    }
    return ofClock(unit, time);
  }

  /** Takes a timestamptz and the session's zone, or a timestamp and null. */
  public static Extraction ofTimestamp(String name, long timestamp, @Nullable ZoneId zone) {
    String typeName = zone == null ? "timestamp without time zone" : "timestamp with time zone";
    TimeField unit = TimeField.of(name, typeName);
    requireFinite(timestamp);
    if (unit == TimeField.EPOCH) {
      if (timestamp > Long.MAX_VALUE + TimestampMath.UNIX_EPOCH) {
        throw new Unsupported("the epoch of a timestamp after the year 294246");
      }
      return seconds(timestamp - TimestampMath.UNIX_EPOCH);
    }
    if (zone != null) {
      return ofLocal(
          unit, TimestampMath.toLocal(timestamp, zone), TimestampMath.offset(timestamp, zone));
    }
    if (unit.isBetween(TimeField.TIMEZONE, TimeField.TIMEZONE_MINUTE)) {
      throw TimeField.notSupported(name, typeName);
    }
    return ofLocal(unit, timestamp, 0);
  }

  public static Extraction ofInterval(String name, Interval interval) {
    TimeField unit = TimeField.of(name, "interval");
    int months = interval.months();
    return switch (unit) {
      case MICROSECOND, MILLISECOND, SECOND, MINUTE, HOUR -> ofClock(unit, interval.micros());
      case DAY -> whole(interval.days());
      case WEEK -> whole(interval.days() / 7);
      case MONTH -> whole(months % 12);
      case QUARTER -> whole(months % 12 / 3 + (months < 0 ? -1 : 1));
      case YEAR, DECADE, CENTURY, MILLENNIUM -> whole(months / unit.months());
      case EPOCH -> epoch(interval);
      case TIMEZONE, TIMEZONE_HOUR, TIMEZONE_MINUTE, DOW, ISODOW, DOY, ISOYEAR ->
          throw TimeField.notSupported(name, "interval");
    };
  }

  private static Extraction epoch(Interval interval) {
    long years = interval.months() / 12 * SECONDS_PER_YEAR;
    long months = (long) (interval.months() % 12) * Interval.DAYS_PER_MONTH * SECONDS_PER_DAY;
    long days = interval.days() * SECONDS_PER_DAY;
    Extraction time = seconds(interval.micros());
    return new Extraction(
        time.exact.add(BigDecimal.valueOf(years + months + days)),
        time.approximate + (double) years + (double) months + (double) days);
  }

  private static Extraction ofLocal(TimeField unit, long local, int offset) {
    LocalDate date = TimestampMath.date(local);
    int year = TimestampMath.displayYear(date.getYear());
    return switch (unit) {
      case MICROSECOND, MILLISECOND, SECOND, MINUTE, HOUR ->
          ofClock(unit, TimestampMath.timeOfDay(local));
      case DAY -> whole(date.getDayOfMonth());
      case WEEK -> whole(date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case MONTH -> whole(date.getMonthValue());
      case QUARTER -> whole(date.get(IsoFields.QUARTER_OF_YEAR));
      case YEAR -> whole(year);
      case DECADE -> whole(Math.floorDiv(date.getYear(), 10));
      case CENTURY, MILLENNIUM ->
          whole(Integer.signum(year) * ((Math.abs(year) - 1L) / (unit.months() / 12) + 1));
      case TIMEZONE -> whole(offset);
      case TIMEZONE_HOUR -> whole(offset / 3600);
      case TIMEZONE_MINUTE -> whole(offset / 60 % 60);
      case DOW -> whole(date.getDayOfWeek().getValue() % 7);
      case ISODOW -> whole(date.getDayOfWeek().getValue());
      case DOY -> whole(date.getDayOfYear());
      case ISOYEAR -> whole(TimestampMath.displayYear(date.get(IsoFields.WEEK_BASED_YEAR)));
      case EPOCH -> throw new IllegalArgumentException("the epoch is no field of a local time");
    };
  }

  private static Extraction ofClock(TimeField unit, long time) {
    if (unit == TimeField.HOUR || unit == TimeField.MINUTE) {
      return whole(unit == TimeField.HOUR ? time / Micros.HOUR : time / Micros.MINUTE % 60);
    }
    long micros = time % Micros.MINUTE;
    long fraction = micros % Micros.SECOND;
    long wholeUnits = (micros - fraction) / unit.micros();
    int scale = unit == TimeField.SECOND ? 6 : unit == TimeField.MILLISECOND ? 3 : 0;
    return new Extraction(
        BigDecimal.valueOf(micros, scale),
        (double) wholeUnits + (double) fraction / (double) unit.micros());
  }

  private static Extraction whole(long value) {
    return new Extraction(BigDecimal.valueOf(value), (double) value);
  }

  private static Extraction seconds(long micros) {
    return new Extraction(BigDecimal.valueOf(micros, 6), (double) micros / Micros.SECOND);
  }

  private static void requireFinite(long timestamp) {
    if (!TimestampMath.isFinite(timestamp)) {
      throw new Unsupported("fields of an infinite date or timestamp");
    }
  }
}
