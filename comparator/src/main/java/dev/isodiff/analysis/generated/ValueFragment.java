package dev.isodiff.analysis.generated;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A part of a value's text that a source could have made: a UUID, a time or a number. A value can
 * hold several, as a row in JSON does.
 */
record ValueFragment(Kind kind, String text, int start) {
  private static final Pattern PIECE =
      Pattern.compile(
          "(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|^[0\\\\]x\\p{XDigit}{32}$)"
              + "|(\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?(?:Z|[+-]\\d\\d(?::\\d\\d){0,2})?)"
              + "|(^\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?(?:\\+00)?$)"
              + "|(\\d+(?:\\.\\d+)?)");
  private static final Pattern FRACTION = Pattern.compile("\\.(\\d*?)0*(?!\\d)");

  /** Seconds, milliseconds or microseconds since 1970, for the years 2001 to 2096. */
  private static final Pattern UNIX_TIME =
      Pattern.compile("([1-3]\\d{9})(?:\\.(\\d+)|(\\d{3}|\\d{6}))?");

  private static final int SHORTEST_TIME = "00:00:00".length();
  private static final long DAY = Duration.ofDays(1).toMillis();

  /** In the order of the pattern's groups. */
  enum Kind {
    UUID,
    TIMESTAMP,
    TIME_OF_DAY,
    NUMBER
  }

  /**
   * A piece as a time.
   *
   * @param millis since 1970
   * @param decimals of the second, without trailing zeros
   */
  record Reading(long millis, int decimals) {}

  static List<ValueFragment> in(String value) {
    List<ValueFragment> pieces = new ArrayList<>();
    for (Matcher found = PIECE.matcher(value); found.find(); ) {
      int group = 1;
      while (found.group(group) == null) {
        group++;
      }
      pieces.add(new ValueFragment(Kind.values()[group - 1], found.group(), found.start()));
    }
    return pieces;
  }

  /** A quick test that spares most values the search for pieces. */
  static boolean mayHoldTime(@Nullable String value) {
    int run = 0;
    for (int index = 0; value != null && index < value.length() && run < SHORTEST_TIME; index++) {
      char next = value.charAt(index);
      run = next == ':' || (next >= '0' && next <= '9') ? run + 1 : 0;
    }
    return run == SHORTEST_TIME;
  }

  int end() {
    return start + text.length();
  }

  /** Empty if it is no time. A time of day is put on the day that is nearest to that moment. */
  Optional<Reading> asTime(long nearby) {
    return switch (kind) {
      case UUID -> Optional.empty();
      case TIMESTAMP ->
          Timestamps.inUtc(text).map(time -> new Reading(time.toEpochMilli(), decimals(text)));
      case TIME_OF_DAY ->
          Timestamps.inUtc("1970-01-01 " + text)
              .map(
                  time ->
                      nearby + Math.floorMod(time.toEpochMilli() - nearby + DAY / 2, DAY) - DAY / 2)
              .map(millis -> new Reading(millis, decimals(text)));
      case NUMBER -> asUnixTime();
    };
  }

  private Optional<Reading> asUnixTime() {
    Matcher time = UNIX_TIME.matcher(text);
    if (!time.matches()) {
      return Optional.empty();
    }
    String fraction =
        Objects.requireNonNullElse(time.group(2), Objects.requireNonNullElse(time.group(3), ""));
    long millis = Long.parseLong(time.group(1) + (fraction + "000").substring(0, 3));
    return Optional.of(new Reading(millis, decimals("." + fraction)));
  }

  private static int decimals(String time) {
    Matcher fraction = FRACTION.matcher(time);
    return fraction.find() ? fraction.group(1).length() : 0;
  }
}
