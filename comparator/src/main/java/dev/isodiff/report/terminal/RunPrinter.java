package dev.isodiff.report.terminal;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.SideBySide;
import dev.isodiff.report.Summaries;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.locks.LockSummary;
import dev.isodiff.report.terminal.TextTable.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a comparison: one scenario side by side, or a line for each of many. */
public final class RunPrinter {
  /** More sentences than this would scroll out of sight, and are left to the report. */
  private static final int MOST_SENTENCES = 20;

  private static final int MOST_LINES = 300;

  private final Terminal terminal;
  private final Comparison comparison;
  private final Narrator narrator;

  public RunPrinter(Terminal terminal, Comparison comparison) {
    this.terminal = terminal;
    this.comparison = comparison;
    this.narrator = new Narrator(comparison.engines());
  }

  public void print() {
    if (comparison.scenarios().size() == 1) {
      printScenario(comparison.scenarios().get(0));
    } else {
      printSummary();
    }
    printEngines();
  }

  public void printEngines() {
    terminal.blankLine();
    terminal.paragraph(
        "Engines: ",
        comparison.engines().stream()
            .map(narrator.names()::inFull)
            .collect(Collectors.joining(", ")),
        Style.PLAIN);
  }

  private void printScenario(ScenarioComparison scenario) {
    for (LevelComparison level : scenario.levels()) {
      if (!level.equals(scenario.levels().get(0))) {
        terminal.blankLine();
      }
      String title = scenario.scenario().description().title();
      terminal.paragraph(title + ", " + Wording.atLevel(level.level()), Style.STRONG);
      terminal.blankLine();
      if (level.runs().stream().anyMatch(run -> run.ran().isPresent())) {
        printTable(SideBySide.of(level, narrator.names()));
        terminal.blankLine();
      }
      Style style = style(Finding.of(level));
      narrator.summaries().inFull(level).forEach(sentence -> terminal.paragraph(sentence, style));
      printLocks(LockSummary.of(level, narrator.names()));
    }
    // The last lines are those left on the screen.
    if (scenario.levels().size() > 1) {
      terminal.blankLine();
      terminal.paragraph("Summary", Style.STRONG);
      summary(scenario).forEach(it -> terminal.paragraph(it, style(Finding.of(scenario))));
      printDefaults();
    }
    new CausePrinter(terminal).print(scenario, narrator.names());
  }

  private void printLocks(List<LockSummary.Item> items) {
    if (!items.isEmpty()) {
      terminal.blankLine();
    }
    for (LockSummary.Item item : items.subList(0, Math.min(items.size(), MOST_SENTENCES))) {
      terminal.paragraph(item.heading() + ":", Style.STRONG);
      item.lines().forEach(line -> terminal.paragraph("  ", line, Style.PLAIN));
    }
    if (items.size() > MOST_SENTENCES) {
      terminal.line("The report explains more steps.", Style.QUIET);
    }
  }

  private List<String> summary(ScenarioComparison scenario) {
    return narrator.summaries().of(scenario).stream().map(Summaries.Paragraph::inFull).toList();
  }

  private void printDefaults() {
    narrator.defaults(comparison).ifPresent(it -> terminal.paragraph(it, Style.PLAIN));
  }

  private void printTable(SideBySide content) {
    List<String> headings = new ArrayList<>(List.of("", "", "Statement"));
    headings.addAll(content.engines());
    TextTable table = new TextTable(headings);
    for (SideBySide.Row row : content.rows()) {
      List<Cell> cells = new ArrayList<>();
      String mark = row.mark().isEmpty() ? " " : row.mark();
      cells.add(
          new Cell(
              "%s %2s".formatted(mark, row.step()),
              row.mark().isEmpty() ? Style.QUIET : Style.NOTABLE));
      cells.add(new Cell(row.session(), Style.STRONG));
      cells.add(Cell.of(row.subject()));
      row.cells()
          .forEach(
              cell ->
                  cells.add(new Cell(cell.text(), cell.differs() ? Style.NOTABLE : Style.PLAIN)));
      table.add(cells);
    }
    table.print(terminal);
  }

  private void printSummary() {
    boolean few = comparison.scenarios().size() <= MOST_SENTENCES;
    TextTable table =
        new TextTable(
            few
                ? List.of("Scenario", "Finding", "What happens")
                : List.of("Scenario", "Finding", "Goes wrong", "Differs at"));
    for (ScenarioComparison scenario :
        comparison.scenarios().stream().sorted(Finding.gravestFirst()).limit(MOST_LINES).toList()) {
      Finding finding = Finding.of(scenario);
      List<Cell> cells = new ArrayList<>();
      cells.add(Cell.of(scenario.scenario().name()));
      cells.add(new Cell(finding.label(), style(finding)));
      if (few) {
        cells.add(Cell.of(String.join("\n", summary(scenario))));
      } else {
        cells.add(Cell.of(narrator.summaries().problems(scenario)));
        cells.add(Cell.of(differingLevels(scenario)));
      }
      table.add(cells);
    }
    table.print(terminal);
    int unlisted = comparison.scenarios().size() - MOST_LINES;
    if (unlisted > 0) {
      terminal.line("and " + Text.count(unlisted, "more scenario"), Style.QUIET);
    }
    terminal.blankLine();
    for (ScenarioComparison scenario : comparison.scenarios()) {
      scenario.levels().stream()
          .flatMap(
              level ->
                  Stream.concat(
                      narrator.stopReasons(level).stream(),
                      narrator.failedInvariants(level).stream()))
          .distinct()
          .forEach(it -> terminal.paragraph(scenario.scenario().name() + ": " + it, Style.NOTABLE));
    }
    terminal.paragraph(narrator.headline(comparison), Style.STRONG);
    printDefaults();
    comparison.fidelity().ifPresent(it -> terminal.paragraph(narrator.fidelity(it), Style.PLAIN));
  }

  private static String differingLevels(ScenarioComparison scenario) {
    List<String> levels =
        scenario.levels().stream()
            .filter(level -> level.rank().isPresent())
            .map(level -> level.level().words())
            .toList();
    return levels.size() > 1 && levels.size() == scenario.levels().size()
        ? "every level"
        : Text.list(levels);
  }

  private static Style style(Finding finding) {
    return switch (finding) {
      case DATA, SAME_ANOMALY -> Style.BAD;
      case ERROR, WAIT, RACE, SAME_DEADLOCK -> Style.NOTABLE;
      case SAME, NOT_COMPARED, PARTLY_COMPARED -> Style.PLAIN;
    };
  }
}
