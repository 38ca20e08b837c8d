package dev.isodiff.scenario;

/**
 * SQL as a script gives it.
 *
 * @param sql the text, without its label, closing semicolon or {@code \gset}
 * @param line where it starts in its file, counted from 1
 * @param storesRow whether it ended in {@code \gset}
 * @param variablePrefix what {@code \gset prefix} puts before each column's name; usually empty
 */
public record Statement(String sql, int line, boolean storesRow, String variablePrefix) {
  public Statement(String sql, int line, boolean storesRow) {
    this(sql, line, storesRow, "");
  }

  /** Whether it is a {@code \set}, which is no SQL and is never sent to an engine. */
  public boolean setsVariable() {
    return sql.startsWith("\\set ");
  }
}
