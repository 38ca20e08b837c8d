package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Inputs;
import dev.isodiff.reference.types.text.Strings;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates, times and timestamps in their common spellings. PostgreSQL takes many more, so text
 * that fits none is called invalid only if it has no digit and no keyword.
 */
public final class DateTimeInput {
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?<fraction>\\.\\d{1,20})?)?"
          + "(?: ?(?<half>am|pm)(?= |$))?"
          + "(?: ?(?<offset>[+-]\\d\\d?(?::\\d\\d){0,2}|[+-]\\d{4})| ?(?<zone>(?!bc$|ad$|[ap]m\\b)[a-z][a-z_/]*))?";
  private static final String AFTER_DATE =
      "(?:(?: |(?<![a-z]-\\d{4})t)" + CLOCK + ")?(?: (?<era>bc|ad))?";
  private static final List<Pattern> DATES =
      Stream.of(
              "(?<year>\\d{4,5})([-/])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)",
              "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)",
              "(?<month>\\d\\d?)([-/])(?<day>\\d\\d?)\\2(?<year>\\d{4})",
              "(?<month>[a-z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})",
              "(?<day>0?[1-9]|[12]\\d|3[01])([- ])(?<month>[a-z]{3,9})\\2(?<year>\\d{4})")
          .map(date -> Pattern.compile(date + AFTER_DATE))
          .toList();
  private static final Pattern TIME = Pattern.compile("(?:(today|tomorrow|yesterday) )?" + CLOCK);
  private static final Pattern KEYWORD =
      Pattern.compile("\\b(now|today|tomorrow|yesterday|epoch|infinity|allballs)\\b");
  private static final int MAX_OFFSET_HOURS = 15;

  private final String text;
  private final String typeName;
  private final ZoneId sessionZone;
  private final long now;
  private long midnight;
  private long time;
  private @Nullable ZoneId zone;

  private DateTimeInput(String text, String typeName, Instant now, ZoneId sessionZone) {
    this.text = text;
    this.typeName = typeName;
    this.sessionZone = sessionZone;
    this.now = TimestampMath.of(now);
  }

  public static long date(String text, Instant now, ZoneId zone) {
    return new DateTimeInput(text, "date", now, zone).read(false).midnight;
  }

  public static long time(String text, Instant now, ZoneId zone) {
    return new DateTimeInput(text, "time", now, zone).read(true).time;
  }

  public static long timestamp(String text, Instant now, ZoneId zone) {
    DateTimeInput input = new DateTimeInput(text, "timestamp", now, zone).read(false);
    return TimestampMath.plusMicros(input.midnight, input.time);
  }

  public static long timestamptz(String text, Instant now, ZoneId zone) {
    DateTimeInput input =
        new DateTimeInput(text, "timestamp with time zone", now, zone).read(false);
    long local = TimestampMath.plusMicros(input.midnight, input.time);
    return TimestampMath.toInstant(local, input.zone == null ? zone : input.zone);
  }

  private DateTimeInput read(boolean timeAlone) {
    String words = Strings.lower(Inputs.trim(text)).replaceAll("\\s+", " ");
    if (timeAlone ? readTime(words) : readKeyword(words)) {
      return this;
    }
    for (Pattern pattern : timeAlone ? DATES.subList(0, 1) : DATES) {
      Matcher fields = pattern.matcher(words);
      if (fields.matches()
          && (!timeAlone || (fields.group("hour") != null && !words.contains("t")))) {
        int month = month(fields.group("month"));
        if (fields.group("hour") != null) {
          readClock(fields);
        }
        readDate(fields, month);
        return this;
      }
    }
    throw words.matches(timeAlone ? "[a-z ]*" : "[a-z ]*|[a-z]++(-[a-z]++)++")
            && !mentionsKeyword(words)
        ? invalid(typeName, text)
        : unsupported();
  }

  private boolean readTime(String words) {
    Matcher clock = TIME.matcher(words);
    if (clock.matches() && clock.group(1) == null && !words.contains("/")) {
      readClock(clock);
      return true;
    }
    return words.equals("allballs") || (words.equals("now") && readKeyword(words));
  }

  private boolean readKeyword(String words) {
    Matcher clock = TIME.matcher(words);
    if (clock.matches()) {
      readClock(clock);
      if (clock.group(1) == null) {
        throw invalid(typeName, text);
      }
      return readKeyword(clock.group(1));
    }
    long localNow = TimestampMath.toLocal(now, sessionZone);
    midnight = TimestampMath.midnight(localNow);
    switch (words) {
      case "now" -> {
        time = TimestampMath.timeOfDay(localNow);
        zone = ZoneOffset.ofTotalSeconds(TimestampMath.offset(now, sessionZone));
      }
      case "epoch" -> {
        midnight = TimestampMath.UNIX_EPOCH;
        zone = ZoneOffset.UTC;
      }
      case "tomorrow" -> midnight += Micros.DAY;
      case "yesterday" -> midnight -= Micros.DAY;
      case "infinity", "+infinity" -> midnight = TimestampMath.INFINITY;
      case "-infinity" -> midnight = TimestampMath.MINUS_INFINITY;
      default -> {
        return words.equals("today");
      }
    }
    return true;
  }

  private void readDate(Matcher fields, int month) {
    int year = Integer.parseInt(fields.group("year"));
    boolean beforeChrist = "bc".equals(fields.group("era"));
    if (year == 0) {
      throw outOfRange();
    }
    if (beforeChrist && year > 4713) {
      throw unsupported();
    }
    try {
      int day = Integer.parseInt(fields.group("day"));
      midnight = TimestampMath.ofDate(LocalDate.of(beforeChrist ? 1 - year : year, month, day));
    } catch (DateTimeException e) {
      throw outOfRange();
    }
  }

  private int month(String field) {
    if (Inputs.isDigit(field.charAt(0))) {
      return Integer.parseInt(field);
    }
    for (Month month : Month.values()) {
      String name = Strings.lower(month.name());
      if (field.equals(name) || field.equals(name.substring(0, 3))) {
        return month.getValue();
      }
    }
    throw unsupported();
  }

  private void readClock(Matcher fields) {
    int hour = Integer.parseInt(fields.group("hour"));
    int minute = Integer.parseInt(fields.group("minute"));
    int second = fields.group("second") == null ? 0 : Integer.parseInt(fields.group("second"));
    double fraction =
        fields.group("fraction") == null ? 0 : Double.parseDouble(fields.group("fraction"));
    String half = fields.group("half");
    time = hour * Micros.HOUR + minute * Micros.MINUTE + second * Micros.SECOND;
    time += (long) Math.rint(fraction * Micros.SECOND);
    if (minute > 59 || second > 60 || (time > Micros.DAY && !typeName.equals("time"))) {
      throw outOfRange();
    }
    if (fields.group("offset") != null) {
      zone = offset(fields.group("offset"));
    } else if (fields.group("zone") != null) {
      zone = TimeZones.namedOrAbbreviated(fields.group("zone"));
    }
    if (half != null) {
      if (hour > 12) {
        throw outOfRange();
      }
      time += (hour % 12 + (half.equals("pm") ? 12 : 0) - hour) * Micros.HOUR;
    }
    if (time > Micros.DAY) {
      throw outOfRange();
    }
  }

  private ZoneOffset offset(String field) {
    String digits = field.substring(1).replaceFirst("^(\\d\\d)(\\d\\d)$", "$1:$2");
    List<String> parts = Strings.split(digits + ":0:0", ":");
    int hours = Integer.parseInt(parts.get(0));
    int minutes = Integer.parseInt(parts.get(1));
    int seconds = Integer.parseInt(parts.get(2));
    if (hours > MAX_OFFSET_HOURS || minutes > 59 || seconds > 59) {
      throw SqlState.INVALID_TIME_ZONE_DISPLACEMENT.error(
          "time zone displacement out of range: \"" + text + "\"");
    }
    int total = (hours * 60 + minutes) * 60 + seconds;
    return ZoneOffset.ofTotalSeconds(field.startsWith("-") ? -total : total);
  }

  static boolean mentionsKeyword(String words) {
    return KEYWORD.matcher(words).find();
  }

  static SqlError invalid(String typeName, String text) {
    return SqlState.INVALID_DATETIME_FORMAT.error(Inputs.invalid(typeName, text).getMessage());
  }

  private SqlError outOfRange() {
    return SqlState.DATETIME_FIELD_OVERFLOW.error(
        "date/time field value out of range: \"" + text + "\"");
  }

  private Unsupported unsupported() {
    return new Unsupported("the " + typeName + " input \"" + text + "\"");
  }
}
