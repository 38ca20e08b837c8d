package dev.isodiff.analysis.generated;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises readings of the clock among the values of one run and its twin. */
final class ClockReadings {
  /** A twin follows its run by far less. A time that moved further came from elsewhere. */
  private static final long LONGEST_DELAY = Duration.ofDays(7).toMillis();

  private static final long SECOND = 1000;

  /** The error in reading an engine's clock over a connection. */
  private static final long SLACK = 100;

  private static final int MILLISECOND_DECIMALS = 3;

  private final Twin twin;
  private final KnownTimes known;
  private final boolean clockHasMoved;
  private final Set<Long> wholeSeconds = new HashSet<>();
  private boolean metUnknownTime;
  private boolean metShortFraction;

  /** Takes whether the twin is sure to have begun a whole second after the run had ended. */
  ClockReadings(Twin twin, KnownTimes known, boolean clockHasMoved) {
    this.twin = twin;
    this.known = known;
    this.clockHasMoved = clockHasMoved;
  }

  /** Whether that value holds a time that is cut to the millisecond, or nearly so. */
  static boolean holdsMilliseconds(@Nullable String value) {
    return value != null
        && ValueFragment.mayHoldTime(value)
        && ValueFragment.in(value).stream()
            .flatMap(piece -> piece.asTime(0).stream())
            .anyMatch(time -> time.decimals() > 0 && time.decimals() <= MILLISECOND_DECIMALS);
  }

  /** The reading that a piece is, given what stands in its place in the twin. */
  Optional<Draw> of(ValueFragment inRun, ValueFragment inTwin) {
    ValueFragment.Reading first = inRun.asTime(twin.started()).orElse(null);
    ValueFragment.Reading second = inTwin.asTime(twin.started()).orElse(null);
    if (first == null || second == null) {
      return Optional.empty();
    }
    int decimals = Math.max(first.decimals(), second.decimals());
    long slack = decimals < MILLISECOND_DECIMALS ? SECOND + SLACK : SLACK;
    Draw.Lead lead =
        new Draw.Lead(
            second.millis() - twin.ended() - slack, second.millis() - twin.opened() + slack);
    boolean changed = !inRun.text().equals(inTwin.text());
    boolean isReading;
    if (inRun.kind() == ValueFragment.Kind.TIME_OF_DAY) {
      // A length of time is written the same way.
      isReading = lead.overlaps(Draw.Lead.NONE) && (changed || !clockHasMoved);
    } else {
      isReading =
          changed ? hasMovedWithClock(first, second, lead) : mayHaveStoodStill(second, lead);
    }
    if (!isReading) {
      return Optional.empty();
    }
    metShortFraction |= decimals > 0 && decimals < MILLISECOND_DECIMALS;
    String identity = identity(inRun, second, decimals, lead);
    if (decimals < MILLISECOND_DECIMALS && lead.overlaps(Draw.Lead.NONE)) {
      wholeSeconds.add(first.millis());
    }
    return Optional.of(new Draw(Draw.Source.CLOCK, identity, lead));
  }

  private boolean hasMovedWithClock(
      ValueFragment.Reading first, ValueFragment.Reading second, Draw.Lead lead) {
    long delay = second.millis() - first.millis();
    if (delay < 0 || delay > LONGEST_DELAY) {
      return false;
    }
    known.addLead(lead);
    return true;
  }

  private boolean mayHaveStoodStill(ValueFragment.Reading time, Draw.Lead lead) {
    if (time.decimals() >= MILLISECOND_DECIMALS || known.isConstant(time.millis())) {
      return false;
    }
    if (clockHasMoved) {
      known.addConstant(time.millis());
      return false;
    }
    boolean fromClock = known.isFromClock(lead);
    metUnknownTime |= !fromClock;
    return fromClock;
  }

  /**
   * No two statements read the same microsecond. Two may read the same millisecond, but not in a
   * twin that is paced; its set-up is not, and so counts as one reading.
   */
  private String identity(
      ValueFragment inRun, ValueFragment.Reading inTwin, int decimals, Draw.Lead lead) {
    if (decimals > MILLISECOND_DECIMALS) {
      return inRun.text();
    }
    if (decimals < MILLISECOND_DECIMALS || !twin.paced() || !lead.overlaps(Draw.Lead.NONE)) {
      return "";
    }
    return inTwin.millis() <= twin.started() + 1 ? "set-up" : Long.toString(inTwin.millis());
  }

  /** Whether a whole-second time stayed the same, and only a later twin can tell why. */
  boolean metUnknownTime() {
    return metUnknownTime;
  }

  /**
   * Whether a reading had one or two decimals in both runs. Some servers drop a time's last zeros,
   * so it may well count milliseconds, which another twin would show.
   */
  boolean metShortFraction() {
    return metShortFraction;
  }

  /** See {@link Provenance#hasLostTimes}. */
  boolean hasLostTimes() {
    return wholeSeconds.size() > 1 && twin.ended() - twin.started() >= SECOND;
  }
}
