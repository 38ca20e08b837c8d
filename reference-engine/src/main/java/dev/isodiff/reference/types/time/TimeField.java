package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Strings;
import org.jspecify.annotations.Nullable;

/** The fields and units of time, under all their spellings. */
enum TimeField {
  MICROSECOND,
  MILLISECOND,
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  WEEK,
  MONTH,
  QUARTER,
  YEAR,
  DECADE,
  CENTURY,
  MILLENNIUM,
  TIMEZONE,
  TIMEZONE_HOUR,
  TIMEZONE_MINUTE,
  DOW,
  ISODOW,
  DOY,
  ISOYEAR,
  EPOCH;

  /** PostgreSQL reads only so many letters of a unit. */
  private static final int SIGNIFICANT_LETTERS = 10;

  /** Reads a word in lower case. */
  static @Nullable TimeField named(String word) {
    return switch (Strings.slice(word, 0, SIGNIFICANT_LETTERS)) {
      case "us", "usec", "usecs", "usecond", "useconds", "microsecon" -> MICROSECOND;
      case "ms", "msec", "msecs", "msecond", "mseconds", "millisecon" -> MILLISECOND;
      case "s", "sec", "secs", "second", "seconds" -> SECOND;
      case "m", "min", "mins", "minute", "minutes" -> MINUTE;
      case "h", "hr", "hrs", "hour", "hours" -> HOUR;
      case "d", "day", "days" -> DAY;
      case "w", "week", "weeks" -> WEEK;
      case "mon", "mons", "month", "months" -> MONTH;
      case "qtr", "quarter" -> QUARTER;
      case "y", "yr", "yrs", "year", "years" -> YEAR;
      case "dec", "decs", "decade", "decades" -> DECADE;
      case "c", "cent", "century", "centuries" -> CENTURY;
      case "mil", "mils", "millennium", "millennia" -> MILLENNIUM;
      case "timezone" -> TIMEZONE;
      case "timezone_h" -> TIMEZONE_HOUR;
      case "timezone_m" -> TIMEZONE_MINUTE;
      case "dow" -> DOW;
      case "isodow" -> ISODOW;
      case "doy" -> DOY;
      case "isoyear" -> ISOYEAR;
      case "epoch" -> EPOCH;
      default -> null;
    };
  }

  /** Reads the first argument of {@code extract} or {@code date_trunc}. */
  static TimeField of(String name, String typeName) {
    String word = Strings.lower(name);
    TimeField unit = named(word);
    if (unit != null) {
      return unit;
    }
    if (word.matches("j|jd|julian|mm") || DateTimeInput.mentionsKeyword(word)) {
      throw new Unsupported("the unit \"" + word + "\"");
    }
    throw notRecognized(name, typeName);
  }

  static SqlError notRecognized(String name, String typeName) {
    return SqlState.INVALID_PARAMETER_VALUE.error(
        "unit \"" + Strings.lower(name) + "\" not recognized for type " + typeName);
  }

  static SqlError notSupported(String name, String typeName) {
    return SqlState.FEATURE_NOT_SUPPORTED.error(
        "unit \"" + Strings.lower(name) + "\" not supported for type " + typeName);
  }

  boolean isBetween(TimeField smallest, TimeField largest) {
    return compareTo(smallest) >= 0 && compareTo(largest) <= 0;
  }

  /** The length of a unit up to {@link #DAY}. */
  long micros() {
    if (this == MICROSECOND || this == MILLISECOND) {
      return this == MICROSECOND ? 1 : 1000;
    }
    return this == SECOND
        ? Micros.SECOND
        : this == MINUTE ? Micros.MINUTE : this == HOUR ? Micros.HOUR : Micros.DAY;
  }

  /** The length of a unit from {@link #MONTH} to {@link #MILLENNIUM}. */
  int months() {
    if (this == MONTH || this == QUARTER) {
      return this == MONTH ? 1 : 3;
    }
    return 12 * (this == YEAR ? 1 : this == DECADE ? 10 : this == CENTURY ? 100 : 1000);
  }
}
