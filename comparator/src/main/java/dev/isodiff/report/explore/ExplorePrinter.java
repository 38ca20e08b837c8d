package dev.isodiff.report.explore;

import dev.isodiff.report.explore.ConclusionWording.Sentence;
import dev.isodiff.report.explore.ExploreView.Listing;
import dev.isodiff.report.explore.ExploreView.OutcomeView;
import dev.isodiff.report.explore.ExploreView.Row;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints what {@code explore} found: the counts, which level is safe, the migration, and where the
 * engines diverge.
 */
public record ExplorePrinter(Terminal terminal, ExploreView view) {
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
    view.unreduced().forEach(why -> terminal.paragraph(why, Style.QUIET));
    List<ExploreView.MigrationView> migrations = view.migrations();
    migrations.forEach(this::print);
    if (migrations.stream().allMatch(migration -> migration.added().shown().isEmpty())) {
      printWrongOutcome(rows);
    }
    if (view.compared()) {
      terminal.blankLine();
      view.divergence()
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

  private void print(ExploreView.MigrationView migration) {
    terminal.blankLine();
    terminal.paragraph(migration.heading(), Style.STRONG);
    migration.sentences().forEach(this::print);
    print("New: ", migration.added());
    print("Gone: ", migration.vanished());
  }

  private void print(String label, Listing listing) {
    List<OutcomeView> shown = listing.shown();
    shown.stream().limit(OUTCOMES_SHOWN).forEach(outcome -> print(label, outcome));
    int more = listing.more() + Math.max(0, shown.size() - OUTCOMES_SHOWN);
    if (more > 0) {
      terminal.paragraph("  " + label, more + " more", Style.QUIET);
    }
  }

  private void print(String label, OutcomeView outcome) {
    terminal.paragraph(
        "  " + label, outcome.summary(), outcome.group().isWrong() ? Style.BAD : Style.PLAIN);
    outcome
        .facts()
        .forEach(
            fact -> terminal.paragraph("    ", fact.subject() + " → " + fact.value(), Style.PLAIN));
  }

  private void print(ExploreView.DivergenceView divergence) {
    terminal.paragraph(
        "The engines part "
            + divergence.level()
            + " in the order "
            + String.join(" ", divergence.example()),
        Style.STRONG);
    divergence.sentences().forEach(sentence -> terminal.paragraph(sentence, Style.PLAIN));
  }

  private void print(Sentence sentence) {
    terminal.paragraph(sentence.text(), Style.ofTone(sentence.tone()));
  }
}
