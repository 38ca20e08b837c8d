package dev.isodiff.reference.types.time;

import dev.isodiff.reference.types.text.Strings;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps in the ISO {@code DateStyle}, and in the form that JSON takes. */
public final class DateTimeOutput {
  private DateTimeOutput() {}

  public static String date(long date) {
    return TimestampMath.isFinite(date) ? day(date) + era(date) : infinity(date);
  }

  /** Prints a timestamptz in the zone, or a timestamp if that is null. */
  public static String timestamp(long timestamp, @Nullable ZoneId zone, boolean json) {
    if (!TimestampMath.isFinite(timestamp)) {
      return infinity(timestamp);
    }
    long local = zone == null ? timestamp : TimestampMath.toLocal(timestamp, zone);
    return day(local)
        + (json ? "T" : " ")
        + Micros.format(TimestampMath.timeOfDay(local))
        + (zone == null ? "" : offset(TimestampMath.offset(timestamp, zone), json))
        + era(local);
  }

  static String offset(int seconds, boolean alwaysMinutes) {
    String clock = Micros.format(Math.abs(seconds) * Micros.SECOND);
    int length = seconds % 60 != 0 ? 8 : seconds % 3600 != 0 || alwaysMinutes ? 5 : 2;
    return (seconds < 0 ? "-" : "+") + clock.substring(0, length);
  }

  private static String day(long local) {
    LocalDate date = TimestampMath.date(local);
    return Strings.zeroPadded(Math.abs(TimestampMath.displayYear(date.getYear())), 4)
        + "-"
        + Strings.zeroPadded(date.getMonthValue(), 2)
        + "-"
        + Strings.zeroPadded(date.getDayOfMonth(), 2);
  }

  private static String era(long local) {
    return TimestampMath.date(local).getYear() > 0 ? "" : " BC";
  }

  private static String infinity(long timestamp) {
    return timestamp > 0 ? "infinity" : "-infinity";
  }
}
