package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.set.SetCommand;
import dev.isodiff.scenario.set.SetException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Refuses a {@code :name} that no earlier {@code \set} or {@code \gset} of its session can set.
 * Only the server knows a query's columns, so any name that the query mentions passes, and after a
 * {@code *} any name at all.
 */
final class VariableCheck {
  private static final Set<String> NAMES_ITS_COLUMNS =
      Set.of("select", "with", "insert", "update", "delete");
  private static final Set<String> BEFORE_ALL_COLUMNS =
      Set.of("select", "returning", "distinct", "all", ",", ".", ")");

  private final String file;
  private final Map<String, Set<String>> namesBySession =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> sessionsWithUnknownNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  VariableCheck(String file) {
    this.file = file;
  }

  /** Takes each session's statements in order. */
  void check(String session, Statement statement, Dialect dialect) {
    if (statement.setsVariable()) {
      checkSet(session, statement);
      return;
    }
    if (!statement.storesRow() && statement.sql().indexOf(':') < 0) {
      return;
    }
    List<SqlToken> code = SqlScanner.code(statement.sql(), dialect);
    requireSet(session, statement, code);
    if (statement.storesRow()) {
      Set<String> known = namesBySession.computeIfAbsent(session, unused -> new TreeSet<>());
      code.forEach(token -> known.add(lowerCase(statement.variablePrefix() + token.name())));
      if (hidesColumnNames(code)) {
        sessionsWithUnknownNames.add(session);
      }
    }
  }

  private void checkSet(String session, Statement statement) {
    SetCommand command;
    try {
      command = SetCommand.parse(statement.sql());
    } catch (SetException mistake) {
      throw new ScriptException(file, statement.line(), "\\set: " + mistake.problem());
    }
    requireSet(session, statement, command.variables());
    namesBySession
        .computeIfAbsent(session, unused -> new TreeSet<>())
        .add(lowerCase(command.name()));
  }

  private void requireSet(String session, Statement statement, List<SqlToken> code) {
    for (SqlToken token : code) {
      if (token.kind() == SqlToken.Kind.VARIABLE) {
        String owner = token.owner().orElse(session);
        if (!canSet(owner, token.name())) {
          throw neverSet(owner, statement, token);
        }
      }
    }
  }

  private static boolean hidesColumnNames(List<SqlToken> code) {
    for (int index = 1; index < code.size(); index++) {
      if (code.get(index).is("*")
          && BEFORE_ALL_COLUMNS.contains(lowerCase(code.get(index - 1).text()))) {
        return true;
      }
    }
    return code.isEmpty() || !NAMES_ITS_COLUMNS.contains(lowerCase(code.get(0).text()));
  }

  private boolean canSet(String session, String name) {
    return sessionsWithUnknownNames.contains(session)
        || namesBySession.getOrDefault(session, Set.of()).contains(lowerCase(name));
  }

  private ScriptException neverSet(String session, Statement statement, SqlToken variable) {
    String name = variable.name();
    String advice =
        namesBySession.keySet().stream()
            .filter(other -> canSet(other, name))
            .findFirst()
            .map(
                other ->
                    "variables are each session's own, so write :"
                        + other
                        + "."
                        + name
                        + " for that of "
                        + other)
            .orElse(
                SetCommand.isBuiltIn(name)
                    ? "only \\set knows it, so first write %s: \\set client :%s"
                        .formatted(session, name)
                    : "first write %1$s: SELECT ... AS %2$s \\gset, or %1$s: \\set %2$s ..."
                        .formatted(session, name));

    return new ScriptException(
        file,
        statement.line() + ScriptException.linesBefore(statement.sql(), variable.start()),
        "no earlier \\gset of " + session + " sets " + Spelling.quote(":" + name) + "; " + advice);
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
