package dev.isodiff.scenario.log;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Collects a scenario's statements, and sees to it that each will read back as it was logged. */
final class Draft {
  private final String name;
  private final String file;
  private final StringBuilder reading;
  private final List<DialectSql> setup = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  Draft(String name, String file, Dialect dialect, String summary, List<Statement> givenSetup) {
    this.name = name;
    this.file = file;
    this.reading = new StringBuilder(summary);
    for (Statement statement : givenSetup) {
      String sql = PastedSql.onOneLine(statement.sql(), dialect);
      setup.add(DialectSql.everywhere(new Statement(sql, statement.line(), false)));
    }
  }

  boolean hasSetup() {
    return !setup.isEmpty();
  }

  void tell(String sentence) {
    reading.append(' ').append(sentence);
  }

  void addSetup(LoggedStatement statement) {
    setup.add(checked(statement));
  }

  void addStep(String session, LoggedStatement statement) {
    steps.add(new Step(steps.size() + 1, session, checked(statement), List.of()));
  }

  Scenario scenario() {
    if (setup.isEmpty()) {
      tell(
          "There is no set-up: put the tables and their rows above the first step, or give --setup.");
    }
    Script script = new Script(setup, steps, Optional.empty());
    Description description = Description.titled(name).readAs(reading.toString());
    return new Scenario(name, file, Level.DEFAULT, script, description, List.of(), "");
  }

  private DialectSql checked(LoggedStatement logged) {
    int line = logged.origin().line();
    String sql = logged.sql();
    if (!logged.origin().flaw().isEmpty()) {
      throw new ScriptException(file, line, logged.origin().flaw());
    }
    if (sql.chars().anyMatch(c -> c == '\uFFFD' || c == '\0' || c == '\r')) {
      throw new ScriptException(
          file,
          line,
          "this statement holds a carriage return or bytes that are not UTF-8 text; write the value with escapes or in hexadecimal");
    }
    try {
      List<Step> read = ScenarioReader.read(name, "A: " + sql + ";").script().steps();
      if (read.size() == 1
          && read.get(0).sql().lines().values().stream().allMatch(it -> it.sql().equals(sql))) {
        return DialectSql.everywhere(new Statement(sql, line, false));
      }
    } catch (ScriptException unreadable) {
      String why =
          String.valueOf(unreadable.getMessage())
              .substring(name.length())
              .replaceFirst("^:\\d++: ", "");
      throw new ScriptException(file, line, "a scenario cannot hold this statement: " + why);
    }
    throw new ScriptException(
        file, line, "a scenario would read this statement otherwise; reword or remove it");
  }
}
