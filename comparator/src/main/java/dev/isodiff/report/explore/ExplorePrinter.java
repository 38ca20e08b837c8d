package dev.isodiff.report.explore;

import static java.util.stream.Collectors.joining;

import dev.isodiff.report.explore.Conclusions.Sentence;
import dev.isodiff.report.explore.SurveyView.Listing;
import dev.isodiff.report.explore.SurveyView.Row;
import dev.isodiff.report.explore.SurveyView.Told;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.util.ArrayList;
import java.util.List;

/** Prints a survey: the counts, which level is safe, the move, and where the engines part. */
public record ExplorePrinter(Terminal terminal, SurveyView view) {
  private static final int OUTCOMES_SHOWN = 3;

  public void print() {
    terminal.paragraph(view.scenario().description().title(), Style.STRONG);
    terminal.paragraph(view.scope(), Style.QUIET);
    terminal.blankLine();
    List<Row> rows = view.rows();
    printCounts(rows);
    terminal.blankLine();
    view.safety().forEach(this::print);
    view.races().forEach(race -> terminal.paragraph(race, Style.NOTABLE));
    List<SurveyView.Moved> moves = view.moves();
    moves.forEach(this::print);
    if (moves.stream().allMatch(move -> move.added().shown().isEmpty())) {
      printWrongOutcome(rows);
    }
    if (view.compared()) {
      terminal.blankLine();
      view.parting()
          .ifPresentOrElse(
              this::print,
              () ->
                  terminal.paragraph("No order was found at which the engines part.", Style.PLAIN));
    }
    terminal.blankLine();
  }

  private void printCounts(List<Row> rows) {
    List<String> headings = new ArrayList<>(List.of("Engine", "Level", ""));
    view.headings().forEach(heading -> headings.add(heading.replaceFirst(" (?=\\w+$)", "\n")));
    TextTable table = new TextTable(headings);
    for (Row row : rows) {
      List<TextTable.Cell> cells = new ArrayList<>();
      cells.add(new TextTable.Cell(row.engine(), Style.PLAIN));
      cells.add(new TextTable.Cell(row.level(), Style.PLAIN));
      cells.add(new TextTable.Cell(row.mark().label(), Style.ofTone(row.mark().tone())));
      row.cells()
          .forEach(cell -> cells.add(new TextTable.Cell(cell.text(), Style.ofTone(cell.tone()))));
      table.add(cells);
    }
    table.print(terminal);
  }

  /** One example says more than a count: the commonest wrong outcome of the last row with any. */
  private void printWrongOutcome(List<Row> rows) {
    rows.stream()
        .filter(row -> row.mark().tone().equals("bad"))
        .reduce((earlier, later) -> later)
        .ifPresent(
            row -> {
              terminal.blankLine();
              terminal.paragraph(
                  "What goes wrong on " + row.engine() + " at " + row.level(), Style.STRONG);
              print("", row.outcomes().shown().get(0));
            });
  }

  private void print(SurveyView.Moved move) {
    terminal.blankLine();
    terminal.paragraph(move.heading(), Style.STRONG);
    move.sentences().forEach(this::print);
    print("New: ", move.added());
    print("Gone: ", move.vanished());
  }

  private void print(String label, Listing listing) {
    List<Told> shown = listing.shown();
    shown.stream().limit(OUTCOMES_SHOWN).forEach(told -> print(label, told));
    int more = listing.more() + Math.max(0, shown.size() - OUTCOMES_SHOWN);
    if (more > 0) {
      terminal.paragraph("  " + label, more + " more", Style.QUIET);
    }
  }

  private void print(String label, Told told) {
    String marks = told.marks().stream().map(Figures.Mark::label).collect(joining(", "));
    terminal.paragraph(
        "  " + label,
        marks + "; " + told.orders() + ", such as " + String.join(" ", told.example()),
        told.ending().isWrong() ? Style.BAD : Style.PLAIN);
    told.facts()
        .forEach(
            fact -> terminal.paragraph("    ", fact.subject() + " → " + fact.value(), Style.PLAIN));
  }

  private void print(SurveyView.Parted parting) {
    terminal.paragraph(
        "The engines part "
            + parting.level()
            + " in the order "
            + String.join(" ", parting.example()),
        Style.STRONG);
    parting.sentences().forEach(sentence -> terminal.paragraph(sentence, Style.PLAIN));
  }

  private void print(Sentence sentence) {
    terminal.paragraph(sentence.text(), Style.ofTone(sentence.tone()));
  }
}
