package dev.isodiff.reference.catalog;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;

/**
 * A sequence's options and its position ({@code sequence.c}). No rollback undoes a change of the
 * position.
 */
public final class SequenceState {
  /** What CREATE SEQUENCE chooses. */
  public record Options(
      Type type,
      long increment,
      long minimum,
      long maximum,
      long start,
      long cache,
      boolean cycles) {}

  private static final int VALUES_LOGGED_AHEAD = 32;

  private final Options options;
  private long last;
  private boolean isCalled;
  private int logCount;

  public SequenceState(Options options, long last, boolean isCalled) {
    this.options = options;
    this.last = last;
    this.isCalled = isCalled;
  }

  SequenceState copy() {
    SequenceState copy = withOptions(options);
    copy.logCount = logCount;
    return copy;
  }

  public SequenceState withOptions(Options others) {
    return new SequenceState(others, last, isCalled);
  }

  public Options options() {
    return options;
  }

  public long last() {
    return last;
  }

  /** The number that it gives next, unless it has reached its end. */
  public long upcoming() {
    return isCalled ? last + options.increment : last;
  }

  /**
   * Whether PostgreSQL would write the next value to its WAL, which gives the transaction an id. It
   * logs 32 values ahead.
   */
  public boolean needsLogging() {
    return logCount == 0;
  }

  public long next(String name) {
    logCount = needsLogging() ? VALUES_LOGGED_AHEAD : logCount - 1;
    if (isCalled) {
      boolean rises = options.increment > 0;
      long next = last + options.increment;
      if (rises ? next > options.maximum || next < last : next < options.minimum || next > last) {
        if (!options.cycles) {
          throw SqlState.SEQUENCE_LIMIT_EXCEEDED.error(
              "nextval: reached %s value of sequence \"%s\" (%s)"
                  .formatted(
                      rises ? "maximum" : "minimum",
                      name,
                      rises ? options.maximum : options.minimum));
        }
        next = rises ? options.minimum : options.maximum;
      }
      last = next;
    }
    isCalled = true;
    return last;
  }

  /** Takes the values after the one just given, for a session's cache. It stops short of a wrap. */
  public long reserve() {
    double room =
        ((double) (options.increment > 0 ? options.maximum : options.minimum) - last)
            / options.increment;
    long count = (long) Math.min((double) (options.cache - 1), room);
    last += count * options.increment;
    return count;
  }

  public void set(String name, long value, boolean given) {
    if (value < options.minimum || value > options.maximum) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "setval: value %s is out of bounds for sequence \"%s\" (%s..%s)"
              .formatted(value, name, options.minimum, options.maximum));
    }
    last = value;
    isCalled = given;
    logCount = 0;
  }
}
