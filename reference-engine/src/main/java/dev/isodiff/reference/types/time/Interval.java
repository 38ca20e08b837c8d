package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.number.ArithmeticErrors;
import java.math.BigInteger;
import java.util.StringJoiner;

/** A length of time. Months and days vary in length, so the three parts are kept apart. */
public record Interval(int months, int days, long micros) implements Comparable<Interval> {
  public static final Interval ZERO = new Interval(0, 0, 0);
  static final int DAYS_PER_MONTH = 30;

  public static Interval of(long months, long days, long micros) {
    if (months != (int) months || days != (int) days) {
      throw outOfRange();
    }
    if (micros == Long.MIN_VALUE || micros == Long.MAX_VALUE) {
      throw infinite();
    }
    return new Interval((int) months, (int) days, micros);
  }

  public Interval plus(Interval other) {
    try {
      return of(
          (long) months + other.months,
          (long) days + other.days,
          Math.addExact(micros, other.micros));
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  public Interval negated() {
    return of(-(long) months, -(long) days, -micros);
  }

  public Interval times(double factor) {
    if (Double.isInfinite(factor)) {
      throw infinite();
    }
    return spill(months * factor, days * factor, (double) micros * factor);
  }

  public Interval dividedBy(double divisor) {
    if (divisor == 0) {
      throw ArithmeticErrors.divisionByZero();
    }
    return spill(months / divisor, days / divisor, (double) micros / divisor);
  }

  /** Hands the fraction of a month down to days, and that of a day down to microseconds. */
  private static Interval spill(double months, double days, double micros) {
    if (!fitsInteger(months) || !fitsInteger(days)) {
      throw outOfRange();
    }
    long secondsPerDay = Micros.DAY / Micros.SECOND;
    double spilledDays = toMicroseconds((months - (int) months) * DAYS_PER_MONTH);
    double seconds =
        toMicroseconds(
            (days - (int) days + spilledDays - (int) spilledDays) * (double) secondsPerDay);
    long carried = (long) (seconds / (double) secondsPerDay);
    seconds -= (double) (carried * secondsPerDay);
    double time = Math.rint(micros + seconds * Micros.SECOND);
    if (time < -0x1p63 || time >= 0x1p63) {
      throw outOfRange();
    }
    return of((long) months, (long) days + (long) spilledDays + carried, (long) time);
  }

  private static boolean fitsInteger(double value) {
    return value >= -0x1p31 && value < 0x1p31;
  }

  private static double toMicroseconds(double value) {
    return Math.rint(value * Micros.SECOND) / Micros.SECOND;
  }

  /** Turns each 24 hours into a day, and gives days and time one sign. */
  public Interval justifyHours() {
    long wholeDays = days + micros / Micros.DAY;
    long rest = micros % Micros.DAY;
    int borrowed = Long.signum(wholeDays) * Long.signum(rest) < 0 ? Long.signum(wholeDays) : 0;
    return of(months, wholeDays - borrowed, rest + borrowed * Micros.DAY);
  }

  /** Turns each 30 days into a month, and gives months and days one sign. */
  public Interval justifyDays() {
    long total = totalDays();
    return of(total / DAYS_PER_MONTH, total % DAYS_PER_MONTH, micros);
  }

  public Interval justify() {
    BigInteger[] split = span().divideAndRemainder(BigInteger.valueOf(Micros.DAY));
    long total = split[0].longValue();
    return of(total / DAYS_PER_MONTH, total % DAYS_PER_MONTH, split[1].longValue());
  }

  /** The length in microseconds, with months of 30 days. Intervals compare by it. */
  public BigInteger span() {
    return BigInteger.valueOf(totalDays())
        .multiply(BigInteger.valueOf(Micros.DAY))
        .add(BigInteger.valueOf(micros));
  }

  private long totalDays() {
    return (long) months * DAYS_PER_MONTH + days;
  }

  @Override
  public int compareTo(Interval other) {
    return span().compareTo(other.span());
  }

  /** As in the default {@code IntervalStyle}: {@code 1 year -2 days +03:00:00}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    int[] counts = {months / 12, months % 12, days};
    String[] units = {" year", " mon", " day"};
    boolean afterNegative = false;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        String sign = afterNegative && counts[i] > 0 ? "+" : "";
        text.add(sign + counts[i] + units[i] + (counts[i] == 1 ? "" : "s"));
        afterNegative = counts[i] < 0;
      }
    }
    if (micros != 0 || text.length() == 0) {
      text.add((micros < 0 ? "-" : afterNegative ? "+" : "") + Micros.format(Math.abs(micros)));
    }
    return text.toString();
  }

  static SqlError outOfRange() {
    return SqlState.DATETIME_FIELD_OVERFLOW.error("interval out of range");
  }

  static Unsupported infinite() {
    return new Unsupported("infinite intervals");
  }
}
