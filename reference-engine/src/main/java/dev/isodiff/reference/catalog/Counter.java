package dev.isodiff.reference.catalog;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;

/** A sequence's rules and position. The position ignores transactions. */
public final class Counter {
  /** What CREATE SEQUENCE chooses. */
  public record Rules(
      Type type,
      long increment,
      long minimum,
      long maximum,
      long start,
      long cache,
      boolean cycles) {}

  private static final int VALUES_LOGGED_AHEAD = 32;

  private final Rules rules;
  private long last;
  private boolean lastWasGiven;
  private int loggedAhead;

  public Counter(Rules rules, long last, boolean lastWasGiven) {
    this.rules = rules;
    this.last = last;
    this.lastWasGiven = lastWasGiven;
  }

  Counter copy() {
    Counter copy = withRules(rules);
    copy.loggedAhead = loggedAhead;
    return copy;
  }

  public Counter withRules(Rules others) {
    return new Counter(others, last, lastWasGiven);
  }

  public Rules rules() {
    return rules;
  }

  public long last() {
    return last;
  }

  /** The number that it gives next, unless it has reached its end. */
  public long upcoming() {
    return lastWasGiven ? last + rules.increment : last;
  }

  /** Whether PostgreSQL would log the next value, which gives the transaction an id. */
  public boolean needsLogging() {
    return loggedAhead == 0;
  }

  public long next(String name) {
    loggedAhead = needsLogging() ? VALUES_LOGGED_AHEAD : loggedAhead - 1;
    if (lastWasGiven) {
      boolean rises = rules.increment > 0;
      long next = last + rules.increment;
      if (rises ? next > rules.maximum || next < last : next < rules.minimum || next > last) {
        if (!rules.cycles) {
          throw SqlState.SEQUENCE_LIMIT_EXCEEDED.error(
              "nextval: reached %s value of sequence \"%s\" (%s)"
                  .formatted(
                      rises ? "maximum" : "minimum", name, rises ? rules.maximum : rules.minimum));
        }
        next = rises ? rules.minimum : rules.maximum;
      }
      last = next;
    }
    lastWasGiven = true;
    return last;
  }

  /** Takes the values after the one just given, for a session's cache. It stops short of a wrap. */
  public long reserve() {
    double room =
        ((double) (rules.increment > 0 ? rules.maximum : rules.minimum) - last) / rules.increment;
    long count = (long) Math.min((double) (rules.cache - 1), room);
    last += count * rules.increment;
    return count;
  }

  public void set(String name, long value, boolean given) {
    if (value < rules.minimum || value > rules.maximum) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "setval: value %s is out of bounds for sequence \"%s\" (%s..%s)"
              .formatted(value, name, rules.minimum, rules.maximum));
    }
    last = value;
    lastWasGiven = given;
    loggedAhead = 0;
  }
}
