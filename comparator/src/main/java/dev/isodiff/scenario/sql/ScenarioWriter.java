package dev.isodiff.scenario.sql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.VersionRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
    writer.setup(scenario.script().setup());
    writer.blankLine();
    writer.steps(scenario);
    return String.join("\n", writer.lines).stripTrailing() + "\n";
  }

  private void header(Scenario scenario) {
    Description description = scenario.description();
    lines.add("-- title: " + Notes.oneLine(description.title()));
    lines.add("-- level: " + scenario.level().id());
    scenario
        .translation()
        .filter(translation -> translation.targets().isEmpty())
        .ifPresent(translation -> lines.add("-- written-for: " + translation.source().id()));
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

  /**
   * In a stretch of statements from dumps, each dump is written whole, and other lines after it.
   */
  private void setup(List<DialectSql> setup) {
    Map<Dump, DumpWriter> dumps = new LinkedHashMap<>();
    List<DialectSql> beside = new ArrayList<>();
    for (DialectSql sql : setup) {
      Map<Flavor, Statement> plain = new LinkedHashMap<>(sql.byFlavor());
      plain.values().removeIf(statement -> statement.inDump().isPresent());
      List<Dump> own =
          sql.byFlavor().values().stream().flatMap(it -> it.dump().stream()).distinct().toList();
      if (own.stream().noneMatch(dumps::containsKey)) {
        flush(dumps, beside);
      }
      own.forEach(dump -> dumps.computeIfAbsent(dump, DumpWriter::new).add(sql));
      if (!plain.isEmpty()) {
        beside.add(new DialectSql(plain));
      }
    }
    flush(dumps, beside);
  }

  private void flush(Map<Dump, DumpWriter> dumps, List<DialectSql> beside) {
    dumps.values().forEach(dump -> lines.addAll(dump.lines()));
    for (DialectSql sql : beside) {
      statement(Label.SETUP, sql);
      setApartIfLone(sql);
    }
    dumps.clear();
    beside.clear();
  }

  private void invariant(Optional<Flavor> flavor, Statement query) {
    String indented =
        query.sql().lines().filter(line -> !line.isBlank()).collect(joining("\n--   "));
    lines.add("-- invariant" + brackets(flavor) + ": " + indented);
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
        (flavor, statement) -> {
          boolean bare =
              label.equals(Label.SETUP) && flavor.isEmpty() && !endsLineInComment(statement);
          lines.add((bare ? "" : label + brackets(flavor) + ": ") + closed(statement, flavor));
        });
    for (Flavor flavor : Flavor.all()) {
      if (sql.in(flavor).isEmpty() && flavor.parent().flatMap(sql::in).isPresent()) {
        lines.add(label + brackets(Optional.of(flavor)) + ": ;");
      }
    }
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

  private static String closed(Statement statement, Optional<Flavor> flavor) {
    String sql = statement.sql().strip();
    String withoutLastComment =
        SqlScanner.stripTrailing(sql, flavor.orElse(Flavor.base()).dialect());
    return (withoutLastComment.isEmpty() ? sql : withoutLastComment)
        + (statement.storesRow() ? (" \\gset " + statement.variablePrefix()).stripTrailing() : ";");
  }

  private static void eachForm(DialectSql sql, BiConsumer<Optional<Flavor>, Statement> action) {
    if (sql.isSameEverywhere()) {
      action.accept(Optional.empty(), sql.in(Flavor.base()).orElseThrow());
    } else {
      sql.lines().forEach((flavor, form) -> action.accept(Optional.of(flavor), form));
    }
  }

  private static String line(Expectation expectation) {
    return "-- expect"
        + brackets(expectation.flavor(), expectation.versions())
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

  private static String brackets(Optional<Flavor> flavor) {
    return brackets(flavor, VersionRange.ANY);
  }

  private static String brackets(Optional<Flavor> flavor, VersionRange versions) {
    return flavor
        .map(named -> "[" + (named.id() + " " + versions.written()).strip() + "]")
        .orElse("");
  }
}
