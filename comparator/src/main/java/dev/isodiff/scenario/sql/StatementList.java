package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.RoutineBody;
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
    return of(sql, firstLine, Flavor.base().dialect());
  }

  /** The same by another dialect's rules. An executable comment is kept whole. */
  public static List<Statement> of(String sql, int firstLine, Dialect dialect) {
    List<Statement> statements = new ArrayList<>();
    RoutineBody body = new RoutineBody();
    int line = firstLine;
    int startLine = line;
    int start = -1;
    int end = 0;
    int depth = 0;
    for (SqlToken token : SqlScanner.scan(sql, dialect)) {
      boolean opens = token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_START;
      boolean closes = token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_END;
      if (token.is(";") && depth <= 0 && !body.isOpen()) {
        if (start >= 0) {
          statements.add(new Statement(sql.substring(start, end), startLine, false));
        }
        start = -1;
        body = new RoutineBody();
      } else if (token.isCode() || opens || closes) {
        if (start < 0) {
          start = token.start();
          startLine = line;
        }
        end = token.end();
        depth += (token.is("(") || opens ? 1 : 0) - (token.is(")") || closes ? 1 : 0);
        if (token.isCode()) {
          body.see(token);
        }
      }
      line += ScriptException.linesBefore(token.text(), token.text().length());
    }
    if (start >= 0) {
      statements.add(new Statement(sql.substring(start, end), startLine, false));
    }
    return statements;
  }
}
