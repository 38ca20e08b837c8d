package dev.isodiff.analysis.generated;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares dates and timestamps, whatever their precision and whether or not they name a zone. */
public final class Timestamps {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[ T](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?"
              + "(Z|[+-]\\d\\d(?::\\d\\d){0,2})?");

  private record Moment(LocalDateTime clock, Optional<ZoneOffset> offset) {
    LocalDateTime inUtc() {
      return clock.minusSeconds(offset.orElse(ZoneOffset.UTC).getTotalSeconds());
    }
  }

  private Timestamps() {}

  /** A time without a zone counts as UTC, which is every session's zone to begin with. */
  static Optional<Instant> inUtc(String text) {
    return parse(text).map(moment -> moment.inUtc().toInstant(ZoneOffset.UTC));
  }

  public static boolean same(String left, String right) {
    Optional<Moment> one = parse(left);
    Optional<Moment> other = parse(right);
    return one.isPresent() && other.isPresent() && same(one.get(), other.get());
  }

  /** MySQL prints no zone, so its time may be in UTC or in the zone that PostgreSQL prints. */
  private static boolean same(Moment left, Moment right) {
    boolean bothZoned = left.offset().isPresent() && right.offset().isPresent();
    return left.inUtc().equals(right.inUtc()) || (!bothZoned && left.clock().equals(right.clock()));
  }

  private static Optional<Moment> parse(String text) {
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      LocalTime time =
          parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2));
      return Optional.of(
          new Moment(
              LocalDate.parse(parts.group(1)).atTime(time),
              Optional.ofNullable(parts.group(3)).map(ZoneOffset::of)));
    } catch (DateTimeException noSuchDate) {
      return Optional.empty();
    }
  }
}
