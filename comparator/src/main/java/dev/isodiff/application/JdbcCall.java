package dev.isodiff.application;

import java.util.List;

/**
 * A call of the driver that is a step.
 *
 * @param template its SQL as the application wrote it
 * @param statements the same with the values in it, and one for each entry of a batch
 */
public record JdbcCall(Kind kind, String template, List<String> statements, CallSite site) {
  /** What it is for. */
  public enum Kind {
    STATEMENT,
    SAVEPOINT,
    COMMIT,
    /** Also closing a connection that still holds something. */
    ROLLBACK
  }

  static JdbcCall of(Kind kind, String sql) {
    return new JdbcCall(kind, sql, List.of(sql), CallSite.here());
  }
}
