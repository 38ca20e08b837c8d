package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Inputs;
import dev.isodiff.reference.types.text.Strings;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code 1 day 2.5 hours ago}, {@code 3 04:05:06}, {@code 1-2} and {@code P1Y2DT3H}. */
public final class IntervalInput {
  private static final String NUMBER = "\\d{1,9}(?:\\.\\d*)?";
  private static final Pattern QUANTITY =
      Pattern.compile(
          "([+-]? ?)(\\d{1,12}|(?=\\.\\d))(\\.\\d+)? ?([a-z]+)(?:,? |$|(?<=\\d[dhmsy])(?=\\d))");
  private static final Pattern CLOCK =
      Pattern.compile("(?:([+-]?\\d{1,9}) )?([+-]?)(\\d{1,9}):(\\d\\d?)(?::(\\d\\d?)(\\.\\d+)?)?");
  private static final Pattern YEARS_AND_MONTHS =
      Pattern.compile("([+-]?)(\\d{1,8})-(\\d|0\\d|1[01])");
  private static final Pattern ISO =
      Pattern.compile(
          "P(?=.)(?:(N)Y)?(?:(N)M)?(?:(N)W)?(?:(N)D)?(?:T(?=.)(?:(N)H)?(?:(N)M)?(?:(N)S)?)?"
              .replace("N", "-?" + NUMBER));
  private static final List<TimeField> ISO_UNITS =
      List.of(
          TimeField.YEAR,
          TimeField.MONTH,
          TimeField.WEEK,
          TimeField.DAY,
          TimeField.HOUR,
          TimeField.MINUTE,
          TimeField.SECOND);

  private final String text;
  private final Set<TimeField> seen = EnumSet.noneOf(TimeField.class);
  private long months;
  private long days;
  private long micros;

  private IntervalInput(String text) {
    this.text = text;
  }

  public static Interval parse(String text) {
    return new IntervalInput(text).read();
  }

  private Interval read() {
    String words =
        Strings.lower(Inputs.trim(text)).replaceAll("\\s+", " ").replaceFirst("^@ ?", "");
    Matcher iso = ISO.matcher(text);
    boolean ago = words.endsWith(" ago");
    if (words.matches("[+-]?infinity")) {
      throw Interval.infinite();
    } else if (iso.matches()) {
      readIso(iso);
    } else if (words.matches("[a-z ]*") && !text.startsWith("P")) {
      throw invalid();
    } else {
      readQuantities(ago ? words.substring(0, words.length() - " ago".length()) : words, ago);
    }
    if (months != (int) months || days != (int) days) {
      throw unsupported();
    }
    Interval interval = Interval.of(months, days, micros);
    return ago ? interval.negated() : interval;
  }

  private void readIso(Matcher iso) {
    for (int i = 0; i < ISO_UNITS.size(); i++) {
      if (iso.group(i + 1) != null) {
        double count = Double.parseDouble(iso.group(i + 1));
        add(ISO_UNITS.get(i), (long) count, count - (double) (long) count);
      }
    }
  }

  private void readQuantities(String words, boolean ago) {
    Matcher quantity = QUANTITY.matcher(words).useTransparentBounds(true);
    int at = 0;
    while (quantity.region(at, words.length()).lookingAt()) {
      TimeField unit = TimeField.named(quantity.group(4));
      if (unit == null
          || unit == TimeField.QUARTER
          || !unit.isBetween(TimeField.MICROSECOND, TimeField.MILLENNIUM)) {
        throw invalid();
      }
      int sign = quantity.group(1).startsWith("-") ? -1 : 1;
      if (sign < 0 && quantity.group(2).isEmpty()) {
        throw unsupported();
      }
      add(unit, sign * whole(quantity.group(2)), sign * fraction(quantity.group(3)));
      at = quantity.end();
    }
    if (at < words.length()) {
      readRest(words.substring(at), ago);
    }
  }

  private void readRest(String rest, boolean ago) {
    Matcher clock = CLOCK.matcher(rest);
    Matcher yearsAndMonths = YEARS_AND_MONTHS.matcher(rest);
    if (clock.matches()) {
      readClock(clock);
    } else if (yearsAndMonths.matches() && seen.isEmpty()) {
      long count = whole(yearsAndMonths.group(2)) * 12 + whole(yearsAndMonths.group(3));
      add(TimeField.MONTH, yearsAndMonths.group(1).equals("-") ? -count : count, 0);
    } else if (rest.matches("[+-]?" + NUMBER) && !ago) {
      BigDecimal seconds = new BigDecimal(rest);
      add(TimeField.SECOND, seconds.longValue(), seconds.remainder(BigDecimal.ONE).doubleValue());
    } else {
      throw unsupported();
    }
  }

  private void readClock(Matcher clock) {
    if (whole(clock.group(4)) > 59 || whole(clock.group(5)) > 60) {
      throw clock.group(2).isEmpty()
          ? SqlState.INTERVAL_FIELD_OVERFLOW.error(
              "interval field value out of range: \"" + text + "\"")
          : unsupported();
    }
    if (clock.group(1) != null) {
      add(TimeField.DAY, whole(clock.group(1)), 0);
    }
    int sign = clock.group(2).equals("-") ? -1 : 1;
    add(TimeField.HOUR, sign * whole(clock.group(3)), 0);
    add(TimeField.MINUTE, sign * whole(clock.group(4)), 0);
    add(TimeField.SECOND, sign * whole(clock.group(5)), 0);
    add(TimeField.MILLISECOND, 0, 0);
    add(
        TimeField.MICROSECOND,
        sign * (long) Math.rint(fraction(clock.group(6)) * Micros.SECOND),
        0);
  }

  /** A fraction goes to the next smaller part, but that of a year stops at months. */
  private void add(TimeField unit, long count, double fraction) {
    claim(unit);
    if (unit == TimeField.SECOND && fraction != 0) {
      claim(TimeField.MILLISECOND);
      claim(TimeField.MICROSECOND);
    }
    if (unit.isBetween(TimeField.MICROSECOND, TimeField.HOUR)) {
      if (Math.abs(count) > Long.MAX_VALUE / 2 / unit.micros()) {
        throw unsupported();
      }
      micros += count * unit.micros();
      addMicros(fraction * (double) unit.micros());
    } else if (unit == TimeField.DAY || unit == TimeField.WEEK) {
      int length = unit == TimeField.DAY ? 1 : 7;
      days += count * length;
      addDays(fraction * length);
    } else if (unit == TimeField.MONTH) {
      months += count;
      addDays(fraction * Interval.DAYS_PER_MONTH);
    } else {
      int years = unit.months() / 12;
      months += count * unit.months() + (long) Math.rint(fraction * years * 12);
    }
  }

  private void claim(TimeField unit) {
    if (!seen.add(unit)) {
      throw invalid();
    }
  }

  private void addDays(double count) {
    days += (int) count;
    addMicros((count - (int) count) * Micros.DAY);
  }

  /** Rounds half towards zero. */
  private void addMicros(double count) {
    micros += (long) Math.copySign(Math.ceil(Math.abs(count) - 0.5), count);
  }

  private static long whole(@Nullable String digits) {
    return digits == null || digits.isEmpty() ? 0 : Long.parseLong(digits);
  }

  private static double fraction(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits);
  }

  /** PostgreSQL reads from the right, where it may meet an overflow first, and skips two words. */
  private RuntimeException invalid() {
    return Pattern.compile("(?i):|\\d-|\\d{9}|(?<![a-z])(on|at)\\b").matcher(text).find()
        ? unsupported()
        : DateTimeInput.invalid("interval", text);
  }

  private Unsupported unsupported() {
    return new Unsupported("the interval input \"" + text + "\"");
  }
}
