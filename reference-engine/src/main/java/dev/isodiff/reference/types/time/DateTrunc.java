package dev.isodiff.reference.types.time;

import java.time.LocalDate;
import java.time.ZoneId;

/** {@code date_trunc}. */
public final class DateTrunc {
  private DateTrunc() {}

  public static long ofTimestamp(String name, long instant, ZoneId zone, String typeName) {
    TimeField unit = unit(name, typeName);
    if (!TimestampMath.isFinite(instant)) {
      return instant;
    }
    long local = TimestampMath.toLocal(instant, zone);
    if (unit.isBetween(TimeField.MICROSECOND, TimeField.HOUR)) {
      return instant - Math.floorMod(local, unit.micros());
    }
    return TimestampMath.toInstant(
        TimestampMath.of(firstDay(unit, TimestampMath.date(local)), 0), zone);
  }

  private static LocalDate firstDay(TimeField unit, LocalDate date) {
    if (unit == TimeField.DAY || unit == TimeField.WEEK) {
      return date.minusDays(unit == TimeField.DAY ? 0 : date.getDayOfWeek().getValue() - 1);
    }
    // Decades begin with a year that ends in 0, centuries and millennia with one that ends in 1.
    int month =
        (date.getYear() - (unit == TimeField.DECADE ? 0 : 1)) * 12 + date.getMonthValue() - 1;
    return date.withDayOfMonth(1).minusMonths(Math.floorMod(month, unit.months()));
  }

  public static Interval ofInterval(String name, Interval interval) {
    TimeField unit = unit(name, "interval");
    int months = interval.months();
    if (unit == TimeField.WEEK) {
      throw TimeField.notSupported(name, "interval");
    }
    if (unit.isBetween(TimeField.MONTH, TimeField.MILLENNIUM)) {
      return new Interval(months - months % unit.months(), 0, 0);
    }
    long micros = unit == TimeField.DAY ? 0 : interval.micros() - interval.micros() % unit.micros();
    return new Interval(months, interval.days(), micros);
  }

  private static TimeField unit(String name, String typeName) {
    TimeField unit = TimeField.of(name, typeName);
    if (unit.isBetween(TimeField.DOW, TimeField.EPOCH)) {
      throw TimeField.notRecognized(name, typeName);
    }
    if (unit.isBetween(TimeField.TIMEZONE, TimeField.TIMEZONE_MINUTE)) {
      throw TimeField.notSupported(name, typeName);
    }
    return unit;
  }
}
