package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts plain SQL, which has no labels or directives, where PostgreSQL would. It refuses nothing.
 */
public final class StatementList {
  private StatementList() {}

  /** The statements of a text that starts on that line of its file. */
  public static List<Statement> of(String sql, int firstLine) {
    List<Statement> statements = new ArrayList<>();
    RoutineBody body = new RoutineBody();
    int line = firstLine;
    int startLine = line;
    int start = -1;
    int end = 0;
    int depth = 0;
    for (SqlToken token : SqlScanner.scan(sql, Flavor.base().dialect())) {
      if (token.is(";") && depth <= 0 && !body.isOpen()) {
        if (start >= 0) {
          statements.add(new Statement(sql.substring(start, end), startLine, false));
        }
        start = -1;
        body = new RoutineBody();
      } else if (token.isCode()) {
        if (start < 0) {
          start = token.start();
          startLine = line;
        }
        end = token.end();
        depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
        body.see(token);
      }
      line += ScriptException.linesBefore(token.text(), token.text().length());
    }
    if (start >= 0) {
      statements.add(new Statement(sql.substring(start, end), startLine, false));
    }
    return statements;
  }
}
