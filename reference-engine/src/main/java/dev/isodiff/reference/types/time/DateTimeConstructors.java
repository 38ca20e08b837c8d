package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.number.FloatType;
import dev.isodiff.reference.types.text.Strings;
import java.time.LocalDate;
import java.time.YearMonth;

/** Dates, times and intervals from their fields. */
public final class DateTimeConstructors {
  private static final int MAX_YEAR = 4713;
  private static final int MAX_YEAR_AD = 294_275;

  private DateTimeConstructors() {}

  /** A negative year is one before Christ. */
  public static long date(long year, long month, long day) {
    if (year < -MAX_YEAR || year > MAX_YEAR_AD) {
      throw new Unsupported("a date in the year " + year);
    }
    int counted = (int) (year < 0 ? year + 1 : year);
    if (year == 0
        || month < 1
        || month > 12
        || !YearMonth.of(counted, (int) month).isValidDay((int) day)) {
      if (year < 0) {
        throw new Unsupported("an invalid date before Christ");
      }
      throw SqlState.DATETIME_FIELD_OVERFLOW.error(
          "date field value out of range: " + year + "-" + twoWide(month) + "-" + twoWide(day));
    }
    return TimestampMath.ofDate(LocalDate.of(counted, (int) month, (int) day));
  }

  public static long time(long hour, long minute, double second) {
    double micros = Math.rint(second * Micros.SECOND);
    long time = hour * Micros.HOUR + minute * Micros.MINUTE + (long) micros;
    boolean valid = hour >= 0 && hour <= 24 && minute >= 0 && minute < 60;
    if (valid && micros >= 0 && micros <= Micros.MINUTE && time <= Micros.DAY) {
      return time;
    }
    if (Double.compare(second, (short) second) != 0) {
      throw new Unsupported("a time with " + second + " seconds that is out of range");
    }
    throw SqlState.DATETIME_FIELD_OVERFLOW.error(
        "time field value out of range: "
            + hour
            + ":"
            + twoWide(minute)
            + ":"
            + twoWide((long) second));
  }

  private static String twoWide(long field) {
    return Strings.zeroPadded(field, field < 0 ? 1 : 2);
  }

  public static Interval interval(
      long months, long days, long hours, long minutes, double seconds) {
    double micros = Math.rint(FloatType.DOUBLE.multiply(seconds, Micros.SECOND));
    if (Double.isNaN(micros) || Math.abs(micros) >= 0x1p63) {
      throw Interval.outOfRange();
    }
    return Interval.of(months, days, hours * Micros.HOUR + minutes * Micros.MINUTE)
        .plus(Interval.of(0, 0, (long) micros));
  }

  public static long fromUnixSeconds(double seconds) {
    if (Double.isNaN(seconds)) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error("timestamp cannot be NaN");
    }
    if (Double.isInfinite(seconds)) {
      return seconds > 0 ? TimestampMath.INFINITY : TimestampMath.MINUS_INFINITY;
    }
    if (seconds < -2e11 || seconds > 9e12) {
      throw new Unsupported("to_timestamp of " + seconds);
    }
    long epoch = TimestampMath.UNIX_EPOCH / Micros.SECOND;
    return (long) Math.rint((seconds + (double) epoch) * Micros.SECOND);
  }
}
