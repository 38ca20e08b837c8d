package dev.isodiff.scenario;

import java.util.List;

/**
 * One statement that one session issues.
 *
 * @param number its place in the script, counted from 1
 * @param notes the author's comments on it
 */
public record Step(int number, String session, DialectSql sql, List<String> notes) {
  public Step {
    notes = List.copyOf(notes);
  }
}
