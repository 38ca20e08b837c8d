package dev.isodiff.scenario.sql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * Writes a scenario as a {@code .sql} file that reads back the same, apart from line numbers. A
 * session whose name cannot be a label, as may happen in a spec, gets the nearest that can.
 */
public final class ScenarioWriter {
  private final List<String> lines = new ArrayList<>();

  private ScenarioWriter() {}

  /** A scenario for a script that no file holds, with the written text as its source. */
  public static Scenario scenario(
      String name, Level level, Script script, Description description) {
    String source = write(new Scenario(name, name, level, script, description, List.of(), ""));
    return new Scenario(name, name + ".sql", level, script, description, List.of(), source);
  }

  public static String write(Scenario scenario) {
    ScenarioWriter writer = new ScenarioWriter();
    writer.header(scenario);
    for (DialectSql sql : scenario.script().setup()) {
      writer.statement(Label.SETUP, sql);
      writer.setApartIfLone(sql);
    }
    writer.blankLine();
    writer.steps(scenario);
    return String.join("\n", writer.lines).stripTrailing() + "\n";
  }

  private void header(Scenario scenario) {
    Description description = scenario.description();
    lines.add("-- title: " + Notes.oneLine(description.title()));
    lines.add("-- level: " + scenario.level().id());
    if (scenario.script().onError() != OnError.CONTINUE) {
      lines.add("-- on-error: " + scenario.script().onError().id());
    }
    description
        .anomaly()
        .ifPresent(
            probe ->
                lines.add("-- anomaly: " + probe.name() + (probe.writing() ? ", writing" : "")));
    description.schedule().ifPresent(schedule -> lines.add("-- schedule: " + schedule.sql()));
    description.fixedBy().forEach(fix -> lines.add("-- fixed-by: " + fix));
    scenario.script().invariant().ifPresent(query -> eachForm(query, this::invariant));
    notes(description.paragraphs());
  }

  private void invariant(Optional<Dialect> dialect, Statement query) {
    String indented =
        query.sql().lines().filter(line -> !line.isBlank()).collect(joining("\n--   "));
    lines.add("-- invariant" + brackets(dialect) + ": " + indented);
  }

  private void steps(Scenario scenario) {
    Map<String, String> labels = labels(scenario.script().sessions());
    boolean first = true;
    for (Step step : scenario.script().steps()) {
      if (!first) {
        notes(step.notes());
      }
      statement(labels.getOrDefault(step.session(), step.session()), step.sql());
      scenario.expectations().stream()
          .filter(expectation -> expectation.step() == step.number())
          .forEach(expectation -> lines.add(line(expectation)));
      // Above the first step, its notes would be read as the scenario's description.
      if (first && !step.notes().isEmpty()) {
        notes(step.notes());
        blankLine();
      }
      setApartIfLone(step.sql());
      first = false;
    }
  }

  private static Map<String, String> labels(List<String> sessions) {
    Map<String, String> labels = new HashMap<>();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String session : sessions) {
      String label = Label.isSessionName(session) ? session : session.replaceAll("\\W", "_");
      for (int number = 1; !Label.isSessionName(label) || !taken.add(label); number++) {
        label = "session" + number;
      }
      labels.put(session, label);
    }
    return labels;
  }

  private void statement(String label, DialectSql sql) {

    eachForm(
        sql,
        (dialect, statement) -> {
          boolean bare =
              label.equals(Label.SETUP) && dialect.isEmpty() && !endsLineInComment(statement);
          lines.add((bare ? "" : label + brackets(dialect) + ": ") + closed(statement, dialect));
        });
  }

  /** Without a blank line, a lone dialect line would pair up with its neighbour. */
  private void setApartIfLone(DialectSql sql) {
    if (sql.lacksADialect()) {
      blankLine();
    }
  }

  /** Such a comment could be read as a session's tag, unless the statement has a label. */
  private static boolean endsLineInComment(Statement statement) {
    return statement.sql().contains("--");
  }

  private static String closed(Statement statement, Optional<Dialect> dialect) {
    String sql = statement.sql().strip();
    List<SqlToken> code = SqlScanner.code(sql, dialect.orElse(Dialect.POSTGRES));
    String withoutLastComment =
        code.isEmpty() ? sql : sql.substring(0, code.get(code.size() - 1).end());
    return withoutLastComment
        + (statement.storesRow() ? (" \\gset " + statement.variablePrefix()).stripTrailing() : ";");
  }

  private static void eachForm(DialectSql sql, BiConsumer<Optional<Dialect>, Statement> action) {
    List<Statement> forms =
        sql.byDialect().values().stream()
            .map(form -> new Statement(form.sql(), 0, form.storesRow(), form.variablePrefix()))
            .toList();
    if (forms.size() == Dialect.values().length && forms.stream().distinct().count() == 1) {
      action.accept(Optional.empty(), forms.get(0));
    } else {
      sql.byDialect().forEach((dialect, form) -> action.accept(Optional.of(dialect), form));
    }
  }

  private static String line(Expectation expectation) {
    return "-- expect"
        + brackets(expectation.dialect())
        + ": "
        + expectation.claims().stream().map(Expectation.Claim::written).collect(joining(", "));
  }

  private void notes(List<String> paragraphs) {
    for (int index = 0; index < paragraphs.size(); index++) {
      if (index > 0) {
        lines.add("--");
      }
      String text = Notes.oneLine(paragraphs.get(index));
      lines.add(
          Directive.resembles(text)
              ? "/* " + text.replace("*/", "* /").replace("/*", "/ *") + " */"
              : "-- " + text);
    }
  }

  private void blankLine() {
    if (!lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  private static String brackets(Optional<Dialect> dialect) {
    return dialect.map(named -> "[" + named.id() + "]").orElse("");
  }
}
