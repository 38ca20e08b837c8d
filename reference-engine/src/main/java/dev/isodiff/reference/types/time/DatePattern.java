package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Strings;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The patterns of {@code to_char}, {@code to_date} and {@code to_timestamp}. */
public final class DatePattern {
  /** Every keyword that PostgreSQL knows, longest first, so that none passes as plain text. */
  private static final String KEYWORDS =
      "A\\.D\\.|A\\.M\\.|B\\.C\\.|P\\.M\\.|Y,YYY|SSSSS|MONTH|HH24|HH12|IDDD|IYYY|SSSS|YYYY|DAY|DDD"
          + "|FF[1-6]|IYY|MON|TZH|TZM|YYY|AD|AM|BC|CC|DD|DY|FX|HH|ID|IW|IY|MI|MM|MS|OF|PM|RM|SS|TZ"
          + "|US|WW|YY|D|I|J|Q|W|Y";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<fill>FM|fm)?(?<keyword>%s|%s|Month|Mon|Day|Dy)(?<suffix>TH|th|SP)?"
                  .formatted("(?!Month|Mon|Day|Dy)(?:" + KEYWORDS + ")", Strings.lower(KEYWORDS))
              + "|\"(?<quoted>[^\"\\\\]*)\"|(?<plain>(?!FM|fm|TM|tm)[^\"\\\\])");

  private DatePattern() {}

  /** One piece of a pattern: a keyword, or else text to copy. */
  private record Token(String text, boolean keyword, boolean unpadded) {}

  private static List<Token> tokens(String pattern) {
    List<Token> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(pattern);
    for (int at = 0; at < pattern.length(); at = token.end()) {
      if (!token.region(at, pattern.length()).lookingAt() || token.group("suffix") != null) {
        throw unsupported(pattern);
      }
      String keyword = token.group("keyword");
      String literal = token.group(token.group("plain") == null ? "quoted" : "plain");
      tokens.add(
          new Token(
              keyword == null ? literal : keyword, keyword != null, token.group("fill") != null));
    }
    return tokens;
  }

  /** Null for an infinite timestamp or an empty pattern. */
  public static @Nullable String format(long instant, ZoneId zone, String pattern) {
    if (pattern.isEmpty() || !TimestampMath.isFinite(instant)) {
      return null;
    }
    long local = TimestampMath.toLocal(instant, zone);
    StringBuilder text = new StringBuilder();
    for (Token token : tokens(pattern)) {
      text.append(
          token.keyword ? field(token, local, TimestampMath.offset(instant, zone)) : token.text);
    }
    return text.toString();
  }

  private static String field(Token token, long local, int offset) {
    LocalDate date = TimestampMath.date(local);
    long time = TimestampMath.timeOfDay(local);
    int year = Math.abs(TimestampMath.displayYear(date.getYear()));
    String keyword = Strings.upper(token.text);
    return switch (keyword) {
      case "YYYY" -> number(token, year, 4);
      case "YY" -> number(token, year % 100, 2);
      case "Q" -> number(token, date.get(IsoFields.QUARTER_OF_YEAR), 1);
      case "MM" -> number(token, date.getMonthValue(), 2);
      case "MONTH" -> word(token, date.getMonth().name(), 9);
      case "MON" -> word(token, date.getMonth().name().substring(0, 3), 3);
      case "WW" -> number(token, (date.getDayOfYear() + 6) / 7, 2);
      case "IW" -> number(token, date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
      case "DDD" -> number(token, date.getDayOfYear(), 3);
      case "DD" -> number(token, date.getDayOfMonth(), 2);
      case "D" -> number(token, date.getDayOfWeek().getValue() % 7 + 1, 1);
      case "ID" -> number(token, date.getDayOfWeek().getValue(), 1);
      case "DAY" -> word(token, date.getDayOfWeek().name(), 9);
      case "DY" -> word(token, date.getDayOfWeek().name().substring(0, 3), 3);
      case "HH24" -> number(token, time / Micros.HOUR, 2);
      case "HH", "HH12" -> number(token, (time / Micros.HOUR + 11) % 12 + 1, 2);
      case "AM", "PM" -> word(token, time < 12 * Micros.HOUR ? "AM" : "PM", 2);
      case "MI" -> number(token, time / Micros.MINUTE % 60, 2);
      case "SS" -> number(token, time / Micros.SECOND % 60, 2);
      case "MS" -> Strings.zeroPadded(time % Micros.SECOND / 1000, 3);
      case "US" -> Strings.zeroPadded(time % Micros.SECOND, 6);
      case "OF" -> {
        if (token.unpadded || offset % 60 != 0) {
          throw unsupported(token.text);
        }
        yield DateTimeOutput.offset(offset, false);
      }
      default -> throw unsupported(token.text);
    };
  }

  private static String number(Token token, long value, int width) {
    return Strings.zeroPadded(value, token.unpadded ? 1 : width);
  }

  /** The word in the keyword's own case. */
  private static String word(Token token, String upperCase, int width) {
    int capitals = Character.isLowerCase(token.text.charAt(0)) ? 0 : 1;
    String word =
        Character.isUpperCase(token.text.charAt(1))
            ? upperCase
            : upperCase.substring(0, capitals) + Strings.lower(upperCase.substring(capitals));
    return token.unpadded ? word : word + " ".repeat(width - word.length());
  }

  /** Reads a valid local time that follows a pattern of numeric fields to the letter. */
  public static long parse(String text, String pattern) {
    List<String> fields = List.of("YYYY", "MM", "DD", "HH24", "MI", "SS");
    int[] values = {0, 1, 1, 0, 0, 0};
    StringBuilder regex = new StringBuilder();
    List<Integer> order = new ArrayList<>();
    for (Token token : tokens(pattern)) {
      int field = token.keyword ? fields.indexOf(Strings.upper(token.text)) : -1;
      if (field >= 0 && !token.unpadded && !order.contains(field)) {
        order.add(field);
        regex.append(field == 0 ? "(\\d{4})" : "(\\d\\d)");
      } else if (!token.keyword && token.text.matches("[-/.: T]")) {
        regex.append(Pattern.quote(token.text));
      } else {
        throw unsupported(pattern);
      }
    }
    Matcher match = Pattern.compile(regex.toString()).matcher(text);
    if (!match.matches()) {
      throw unsupported(pattern);
    }
    for (int i = 0; i < order.size(); i++) {
      values[order.get(i)] = Integer.parseInt(match.group(i + 1));
    }
    if (values[0] == 0 || values[1] == 0 || values[2] == 0) {
      throw unsupported(pattern);
    }
    try {
      long seconds = LocalTime.of(values[3], values[4], values[5]).toSecondOfDay();
      return TimestampMath.of(
          LocalDate.of(values[0], values[1], values[2]), seconds * Micros.SECOND);
    } catch (DateTimeException e) {
      throw SqlState.DATETIME_FIELD_OVERFLOW.error(
          "date/time field value out of range: \"" + text + "\"");
    }
  }

  private static Unsupported unsupported(String pattern) {
    return new Unsupported("this use of the date pattern \"" + pattern + "\"");
  }
}
