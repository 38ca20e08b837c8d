package dev.isodiff.report.textbook;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.terminal.RunPrinter;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import dev.isodiff.report.terminal.TextTable.Cell;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A schedule in the terminal: its classes and conflicts, each protocol's outcome, the engines. */
public final class TextbookPrinter {
  private final Terminal terminal;
  private final ScheduleView view;

  private TextbookPrinter(Terminal terminal, ScheduleView view) {
    this.terminal = terminal;
    this.view = view;
  }

  /** Prints the comparison of one scenario that carries a schedule. */
  public static void print(Comparison comparison, Terminal terminal) {
    Narrator narrator = new Narrator(comparison.engines());
    ScenarioComparison runs = comparison.scenarios().get(0);
    TextbookSection textbook = TextbookSection.of(runs, narrator.names()).orElseThrow();
    TextbookPrinter printer = new TextbookPrinter(terminal, textbook.view());
    printer.classes();
    printer.conflicts();
    printer.protocols();
    textbook.levels().forEach(printer::engines);
    for (LevelComparison level : runs.levels()) {
      narrator.race(level).ifPresent(race -> terminal.paragraph(race, Style.NOTABLE));
      narrator
          .stopReasons(level)
          .forEach(shortfall -> terminal.paragraph(shortfall, Style.NOTABLE));
    }
    new RunPrinter(terminal, comparison).printEngines();
  }

  private void classes() {
    terminal.paragraph(view.schedule(), Style.STRONG);
    view.classification().notes().forEach(note -> terminal.paragraph(note, Style.QUIET));
    TextTable table = new TextTable(List.of("Is it", "", "Why"));
    for (ScheduleProperty finding : view.classification().findings()) {
      table.add(
          List.of(Cell.of(finding.property()), cell(finding.answer()), Cell.of(finding.reason())));
    }
    show(table);
  }

  private void conflicts() {
    if (view.classification().orderings().isEmpty()) {
      return;
    }
    TextTable table = new TextTable(List.of("Edge", "Conflicts"));
    for (ClassificationView.EdgeView ordering : view.classification().orderings()) {
      Cell edge =
          ordering.inCycle()
              ? new Cell(ordering.edge() + " (cycle)", Style.BAD)
              : Cell.of(ordering.edge());
      table.add(List.of(edge, Cell.of(String.join("\n", ordering.conflicts()))));
    }
    show(table);
  }

  private void protocols() {
    TextTable table =
        new TextTable(List.of("Protocol", "Aborts", "The schedule that results", "Serializable"));
    for (Walkthrough walkthrough : view.walkthroughs()) {
      ScheduleColumn column = walkthrough.column();
      table.add(
          List.of(
              Cell.of(column.heading()),
              Cell.of(column.aborted()),
              Cell.of(walkthrough.result()),
              cell(column.serializable())));
    }
    show(table);
  }

  /** A terminal has no room for every protocol, so one stands beside the engines. */
  private void engines(ScheduleTable level) {
    List<ScheduleColumn> columns =
        Stream.concat(Stream.of(level.protocols().get(0)), level.engines().stream()).toList();
    TextTable table = new TextTable(row("Operation", columns, ScheduleColumn::heading));
    for (ScheduleView.OperationView step : view.steps()) {
      Cell head = Cell.of(step.number() + " " + step.operation());
      table.add(row(head, columns, column -> cell(column.cells().get(step.number() - 1).notes())));
    }
    table.addPlain(row("Aborted", columns, ScheduleColumn::aborted));
    table.add(row(Cell.of("Serializable"), columns, column -> cell(column.serializable())));
    terminal.blankLine();
    terminal.line(level.enginesHeading(), Style.STRONG);
    table.print(terminal);
  }

  private void show(TextTable table) {
    terminal.blankLine();
    table.print(terminal);
  }

  private static <T> List<T> row(
      T head, List<ScheduleColumn> columns, Function<ScheduleColumn, T> cell) {
    return Stream.concat(Stream.of(head), columns.stream().map(cell)).toList();
  }

  private static Cell cell(Answer answer) {
    return new Cell(
        answer.word(), answer == Answer.UNKNOWN ? Style.QUIET : Style.ofTone(answer.tone()));
  }

  private static Cell cell(List<EventNote> notes) {
    EventNote.Kind gravest =
        notes.stream()
            .map(EventNote::kind)
            .max(Comparator.naturalOrder())
            .orElse(EventNote.Kind.ROUTINE);
    Style style =
        switch (gravest) {
          case ROUTINE -> Style.QUIET;
          case RESULT -> Style.PLAIN;
          case WAIT -> Style.NOTABLE;
          case ABORT -> Style.BAD;
        };
    return new Cell(notes.stream().map(EventNote::text).collect(joining("\n")), style);
  }
}
