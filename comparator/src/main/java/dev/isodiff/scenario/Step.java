package dev.isodiff.scenario;

import java.util.List;

/**
 * One request that one session issues: a statement, or from a spec maybe several.
 *
 * @param number its place in the script, counted from 1
 * @param notes the author's comments on it
 */
public record Step(int number, String session, DialectSql sql, List<String> notes, Phase phase) {
  public Step {
    notes = List.copyOf(notes);
  }

  public Step(int number, String session, DialectSql sql, List<String> notes) {
    this(number, session, sql, notes, Phase.BODY);
  }

  /** Exploration interleaves only the body. */
  public enum Phase {
    /** A session's setup in a spec, which comes before every step of the body. */
    OPENING,
    BODY,
    /** A session's teardown in a spec, which comes after them. */
    CLOSING
  }
}
