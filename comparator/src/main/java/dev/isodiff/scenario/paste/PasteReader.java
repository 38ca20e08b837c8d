package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.dump.InlineDumps;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.WrittenFor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a scenario, or a pasted reproduction. A file that reads as a scenario is one, unless it
 * holds something that the scenario reader would get wrong.
 */
public final class PasteReader {
  private static final Pattern COLOUR_CODE = Pattern.compile("\u001B\\[[\\d;?]*+[A-Za-z]");

  private final InlineDumps dumps;
  private final String text;
  private final Findings findings;
  private final Optional<Flavor> writtenFor;
  private boolean hasLabels;

  private PasteReader(String file, InlineDumps dumps, Optional<Flavor> writtenFor) {
    this.writtenFor = WrittenFor.in(dumps.rest(), writtenFor);
    this.dumps = dumps;
    this.text = dumps.rest();
    this.findings = new Findings(file);
  }

  /** Takes what {@link ScenarioReader#read(String, String, String, String)} does. */
  public static Scenario read(String name, String file, String topic, String text) {
    return read(name, file, topic, text, Optional.empty());
  }

  /** The same, for a text that is in that flavor's SQL unless it says otherwise. */
  public static Scenario read(
      String name, String file, String topic, String text, Optional<Flavor> writtenFor) {
    InlineDumps dumps = InlineDumps.in(file, text, comment -> Mention.in(comment).isPresent());
    if (dumps.rest().lines().allMatch(line -> line.isBlank() || line.strip().equals("--"))
        && !dumps.dumps().isEmpty()) {
      throw new ScriptException(
          file,
          "this is a dump, and has no step; put steps such as A: BEGIN; below it, or write -- include: FILE in a scenario");
    }
    Optional<Scenario> asWritten = Optional.empty();
    Optional<ScriptException> mistake = Optional.empty();
    try {
      asWritten = Optional.of(ScenarioReader.read(name, file, topic, dumps, text, writtenFor));
    } catch (ScriptException notAScenario) {
      mistake = Optional.of(notAScenario);
    }
    PasteReader reader = new PasteReader(file, dumps, writtenFor);
    try {
      List<Item> items = reader.items(asWritten.filter(PasteReader::holdsOnlySql).isEmpty());
      if (reader.findings.isPasted() || (asWritten.isEmpty() && reader.findings.isUntidy())) {
        Scenario read =
            ScenarioReader.read(
                name,
                file,
                topic,
                dumps.withRest(reader.rewritten(items)),
                text,
                reader.writtenFor);
        return read.pastedAs(
            dumps.abridge(text), reader.findings.summary(read.script().sessions()));
      }
      if (asWritten.isEmpty() && !reader.hasLabels) {
        reader.requireSteps(items);
      }
    } catch (ScriptException refusal) {
      if (reader.findings.isPasted() || (asWritten.isEmpty() && !reader.hasLabels)) {
        throw refusal;
      }
    }
    return asWritten.orElseThrow(mistake::orElseThrow);
  }

  private static boolean holdsOnlySql(Scenario scenario) {
    Stream<DialectSql> steps = scenario.script().steps().stream().map(Step::sql);
    return Stream.concat(scenario.script().setup().stream(), steps)
        .flatMap(sql -> sql.lines().values().stream())
        .filter(it -> it.inDump().isEmpty())
        .allMatch(
            it -> Prose.startsWithVerb(it.sql()) || it.setsVariable() || it.sql().startsWith("/*"));
  }

  /**
   * Where the file reads as plain SQL, a fence or a table can only be inside a comment or string.
   */
  private List<Item> items(boolean mayHaveMarkup) {
    List<Line> lines = lines();
    hasLabels =
        lines.stream()
            .anyMatch(it -> it.plain().matches("[\\w-]++(?:\\[.*])?: .*;.*|.*; *+-- *+T\\d.*"));
    Dialect dialect =
        mayHaveMarkup && writtenFor.isEmpty()
            ? Clients.dialectOf(text)
            : WrittenFor.plainDialect(writtenFor);
    if (!mayHaveMarkup) {
      return SessionAssigner.assign(LineReader.read(lines, dialect, findings), findings);
    }
    lines = Markdown.strip(lines, findings);
    if (TestScript.isOne(lines)) {
      TestScript script = new TestScript(lines, findings);
      List<Item> items = LineReader.read(script.lines(), Clients.dialectOfTestScripts(), findings);
      return SessionAssigner.assign(script.merged(items), findings);
    }
    return SessionAssigner.assign(StepTable.readAround(lines, dialect, findings), findings);
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    String plain = COLOUR_CODE.matcher(text).replaceAll("");
    for (int start = 0, number = 1;
        start <= plain.length() && lines.size() <= ScriptLimits.PASTED_LINES;
        number++) {
      int lineBreak = plain.indexOf('\n', start);
      int end = lineBreak < 0 ? plain.length() : lineBreak;
      if (end > start || !dumps.cover(number)) {
        lines.add(new Line(number, plain.substring(start, end)));
      }
      start = end + 1;
    }
    if (lines.size() > ScriptLimits.PASTED_LINES) {
      throw findings.refusal(
          lines.size(),
          "a file that is not a scenario may have "
              + ScriptLimits.PASTED_LINES
              + " lines; shorten it");
    }
    return lines;
  }

  private String rewritten(List<Item> items) {
    requireSteps(items);
    return ScenarioText.of(
        findings.isPasted() ? StepChecks.check(Setup.separate(items, findings), findings) : items);
  }

  private void requireSteps(List<Item> items) {
    List<Item.Sql> statements =
        items.stream().filter(Item.Sql.class::isInstance).map(Item.Sql.class::cast).toList();
    if (statements.isEmpty()) {
      throw findings.refusal(1, "the file holds no SQL; write a step as in A: BEGIN;");
    }
    if (statements.stream().allMatch(Setup::holds)) {
      Item.Sql first =
          statements.stream()
              .filter(sql -> !sql.effect().buildsTables())
              .findFirst()
              .orElse(statements.get(statements.size() - 1));
      throw findings.refusal(
          first.line(),
          "no session is named for this statement or any other; put a heading such as -- Session 1 above each session's statements, or a name before each, as in A: BEGIN;");
    }
  }
}
