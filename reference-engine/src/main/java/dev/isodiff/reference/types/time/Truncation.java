package dev.isodiff.reference.types.time;

import java.time.LocalDate;
import java.time.ZoneId;

/** {@code date_trunc}. */
public final class Truncation {
  private Truncation() {}

  public static long ofTimestamp(String name, long instant, ZoneId zone, String typeName) {
    Unit unit = unit(name, typeName);
    if (!Timestamps.isFinite(instant)) {
      return instant;
    }
    long local = Timestamps.toLocal(instant, zone);
    if (unit.isBetween(Unit.MICROSECOND, Unit.HOUR)) {
      return instant - Math.floorMod(local, unit.micros());
    }
    return Timestamps.toInstant(Timestamps.of(firstDay(unit, Timestamps.date(local)), 0), zone);
  }

  private static LocalDate firstDay(Unit unit, LocalDate date) {
    if (unit == Unit.DAY || unit == Unit.WEEK) {
      return date.minusDays(unit == Unit.DAY ? 0 : date.getDayOfWeek().getValue() - 1);
    }
    // Decades begin with a year that ends in 0, centuries and millennia with one that ends in 1.
    int month = (date.getYear() - (unit == Unit.DECADE ? 0 : 1)) * 12 + date.getMonthValue() - 1;
    return date.withDayOfMonth(1).minusMonths(Math.floorMod(month, unit.months()));
  }

  public static Interval ofInterval(String name, Interval interval) {
    Unit unit = unit(name, "interval");
    int months = interval.months();
    if (unit == Unit.WEEK) {
      throw Unit.notSupported(name, "interval");
    }
    if (unit.isBetween(Unit.MONTH, Unit.MILLENNIUM)) {
      return new Interval(months - months % unit.months(), 0, 0);
    }
    long micros = unit == Unit.DAY ? 0 : interval.micros() - interval.micros() % unit.micros();
    return new Interval(months, interval.days(), micros);
  }

  private static Unit unit(String name, String typeName) {
    Unit unit = Unit.of(name, typeName);
    if (unit.isBetween(Unit.DOW, Unit.EPOCH)) {
      throw Unit.notRecognized(name, typeName);
    }
    if (unit.isBetween(Unit.TIMEZONE, Unit.TIMEZONE_MINUTE)) {
      throw Unit.notSupported(name, typeName);
    }
    return unit;
  }
}
