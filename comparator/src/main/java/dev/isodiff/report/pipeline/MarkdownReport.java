package dev.isodiff.report.pipeline;

import static dev.isodiff.report.pipeline.MarkdownWriter.code;
import static dev.isodiff.report.pipeline.MarkdownWriter.text;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.Content;
import dev.isodiff.report.Finding;
import dev.isodiff.report.GateWording;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.SideBySide;
import dev.isodiff.report.Summaries;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.locks.LockSummary;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** {@code report.md}, in the Markdown of GitHub and GitLab. */
public final class MarkdownReport {
  public static final String FILE = "report.md";

  private final Writer out;
  private final MarkdownWriter markdown;
  private final GateWording checks;
  private final Narrator narrator;

  private MarkdownReport(Writer out, GateWording checks) {
    this.out = out;
    markdown = new MarkdownWriter(out);
    this.checks = checks;
    this.narrator = checks.narrator();
  }

  public static Content of(Comparison comparison, GateWording checks) {
    return out -> new MarkdownReport(out, checks).write(comparison);
  }

  private void write(Comparison comparison) throws IOException {
    out.write("# isodiff report\n\n");
    List<String> failures = checks.failures(comparison);
    if (!failures.isEmpty()) {
      out.write("**" + Text.count(failures.size(), "check") + " failed.**\n\n");
    }
    markdown.paragraph(narrator.headline(comparison));
    if (comparison.scenarios().size() == 1 && comparison.levels().size() > 1) {
      for (String paragraph : summary(comparison.scenarios().get(0))) {
        markdown.paragraph(paragraph);
      }
    }
    markdown.paragraph(
        comparison.engines().stream()
                .map(narrator.names()::inFull)
                .collect(Collectors.joining(", ", "Engines: ", "."))
            + narrator.defaults(comparison).map(defaults -> " " + defaults).orElse(""));
    for (String gap :
        comparison.incompleteReasons().stream().map(Narrator::incompleteReason).toList()) {
      markdown.paragraph(gap);
    }
    for (Warning warning : comparison.warnings()) {
      markdown.paragraph("Warning: " + warning.inFull());
    }
    List<ScenarioComparison> scenarios =
        comparison.scenarios().stream().sorted(Finding.gravestFirst()).toList();
    boolean alone = scenarios.size() == 1;
    if (!alone) {
      overview(scenarios);
    }
    markdown.failedChecks(failures);
    for (ScenarioComparison scenario : scenarios) {
      List<LevelComparison> levels =
          scenario.levels().stream()
              .filter(level -> alone || deservesTable(scenario, level))
              .toList();
      if (!levels.isEmpty()) {
        scenario(scenario, levels);
      }
    }
  }

  private boolean deservesTable(ScenarioComparison scenario, LevelComparison level) {
    return !checks.failures(level).isEmpty()
        || (scenario.levelsThatMatter().stream().anyMatch(it -> it.level() == level.level())
            && Finding.of(level) != Finding.SAME);
  }

  private List<String> summary(ScenarioComparison scenario) {
    return narrator.summaries().of(scenario).stream().map(Summaries.Paragraph::inFull).toList();
  }

  private void overview(List<ScenarioComparison> scenarios) throws IOException {
    markdown.heading(List.of("Scenario", "Finding", "What happens"));
    for (ScenarioComparison scenario : scenarios) {
      markdown.row(
          List.of(
              text(scenario.scenario().name()),
              Finding.of(scenario).label(),
              text(String.join("\n", summary(scenario)))));
    }
    out.write("\n");
  }

  private void scenario(ScenarioComparison scenario, List<LevelComparison> levels)
      throws IOException {
    out.write("## " + text(scenario.scenario().description().title()) + "\n\n");
    for (LevelComparison level : levels) {
      out.write("### " + Text.capitalized(Wording.level(level.level())) + "\n\n");
      for (String sentence : narrator.summaries().inFull(level)) {
        markdown.paragraph(sentence);
      }
      table(SideBySide.of(level, narrator.names()));
      for (LockSummary.Item item : LockSummary.of(level, narrator.names())) {
        markdown.paragraph(item.heading() + ": " + String.join(" ", item.lines()));
      }
    }
    markdown.script(scenario.scenario().source());
  }

  private void table(SideBySide table) throws IOException {
    List<String> headings = new ArrayList<>(List.of("Step", "Session", "Statement"));
    table.engines().forEach(engine -> headings.add(text(engine)));
    markdown.heading(headings);
    for (SideBySide.Row row : table.rows()) {
      List<String> cells = new ArrayList<>();
      cells.add((row.step() + " " + row.mark()).strip());
      cells.add(text(row.session()));
      cells.add(row.step().isEmpty() ? text(row.subject()) : code(row.subject()));
      row.cells()
          .forEach(
              cell ->
                  cells.add(cell.differs() ? "**" + text(cell.text()) + "**" : text(cell.text())));
      markdown.row(cells);
    }
    out.write("\n");
  }
}
