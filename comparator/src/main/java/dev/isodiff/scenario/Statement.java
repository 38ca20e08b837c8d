package dev.isodiff.scenario;

import java.util.Optional;

/**
 * SQL as a script gives it.
 *
 * @param sql the text, without its label, closing semicolon or {@code \gset}
 * @param line where it starts in the scenario's file, or is included; counted from 1
 * @param storesRow whether it ended in {@code \gset}
 * @param variablePrefix what {@code \gset prefix} puts before each column's name; usually empty
 * @param inDump its place in a dump, if it is from one
 */
public record Statement(
    String sql,
    int line,
    boolean storesRow,
    String variablePrefix,
    Optional<Dump.Line> inDump,
    Origin origin) {
  public Statement(
      String sql, int line, boolean storesRow, String variablePrefix, Optional<Dump.Line> inDump) {
    this(sql, line, storesRow, variablePrefix, inDump, Origin.WRITTEN);
  }

  public Statement(String sql, int line, boolean storesRow, String variablePrefix) {
    this(sql, line, storesRow, variablePrefix, Optional.empty());
  }

  public Statement(String sql, int line, boolean storesRow) {
    this(sql, line, storesRow, "");
  }

  /** Whether it is a {@code \set}, which is no SQL and is never sent to an engine. */
  public boolean setsVariable() {
    return sql.startsWith("\\set ");
  }

  /** This statement of a dump's file, as one of the scenario that has that dump. */
  public Statement in(Dump dump) {
    int inScenario = dump.file().isPresent() ? dump.line() : line;
    return new Statement(sql, inScenario, false, "", Optional.of(new Dump.Line(dump, line)));
  }

  /** What another engine gets in its place. */
  public Statement translatedAs(String text, boolean stores, Origin how) {
    return new Statement(text, line, stores, variablePrefix, Optional.empty(), how);
  }

  public Optional<Dump> dump() {
    return inDump.map(Dump.Line::dump);
  }
}
