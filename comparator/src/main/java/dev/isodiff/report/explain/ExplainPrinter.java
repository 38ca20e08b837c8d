package dev.isodiff.report.explain;

import dev.isodiff.report.Wording;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.util.ArrayList;
import java.util.List;

/** Prints a stepper. A grid that a step leaves as it was is only named. */
public record ExplainPrinter(Terminal terminal) {
  public void print(String title, Stepper stepper) {
    terminal.paragraph(title, Style.STRONG);
    terminal.paragraph(
        "On the reference engine, "
            + Wording.atLevel(stepper.levels().get(0))
            + ". Marks: + new, * changed, - gone. A snapshot is xmin:xmax:active ids.",
        Style.QUIET);
    heading("After the set-up");
    stepper.start().forEach(this::grid);
    stepper.slides().forEach(this::slide);
    graph(stepper.graph());
  }

  void heading(String text) {
    terminal.blankLine();
    terminal.line(
        "━━ "
            + text
            + " "
            + "━".repeat(Math.max(2, Math.min(terminal.width(), 80) - text.length() - 4)),
        Style.STRONG);
  }

  private void slide(Stepper.Slide slide) {
    heading("Step " + slide.number());
    terminal.paragraph(slide.session() + ": ", slide.sql(), Style.STRONG);
    terminal.paragraph("→ ", slide.outcome(), Style.ofTone(slide.tone()));
    slide.notes().forEach(note -> terminal.paragraph("-- ", note, Style.QUIET));
    slide.sentences().forEach(sentence -> terminal.paragraph("• ", sentence, Style.PLAIN));
    slide.visibility().forEach(this::grid);
    List<String> unchanged = new ArrayList<>();
    for (List<Grid> grids : List.of(slide.tables(), slide.sessions(), slide.locks())) {
      for (Grid grid : grids) {
        if (grid.isChanged()) {
          grid(grid);
        } else {
          unchanged.add(grid.title());
        }
      }
    }
    for (GraphFigure figure : slide.figures()) {
      terminal.blankLine();
      terminal.paragraph(figure.title() + ": ", String.join(" ", figure.sentences()), Style.PLAIN);
    }
    if (!unchanged.isEmpty()) {
      terminal.blankLine();
      terminal.paragraph("Unchanged: ", String.join("; ", unchanged), Style.QUIET);
    }
  }

  void grid(Grid grid) {
    terminal.blankLine();
    terminal.paragraph(grid.title(), Style.STRONG);
    if (!grid.rows().isEmpty()) {
      TextTable table = new TextTable(grid.headings().stream().map(ExplainPrinter::text).toList());
      grid.rows().forEach(row -> table.add(cells(row)));
      table.print(terminal);
    }
    if (!grid.note().isEmpty()) {
      terminal.paragraph(grid.note(), Style.QUIET);
    }
  }

  private static List<TextTable.Cell> cells(Grid.Row row) {
    String sign =
        switch (row.age()) {
          case KEPT -> "";
          case NEW -> "+ ";
          case GONE -> "- ";
        };
    List<TextTable.Cell> cells = new ArrayList<>();
    for (Grid.Cell cell : row.cells()) {
      Style style =
          row.faint() || row.age() == Grid.Age.GONE ? Style.QUIET : Style.ofTone(cell.look());
      String mark = cell.changed() && !cell.text().isEmpty() ? "*" : cells.isEmpty() ? sign : "";
      cells.add(
          new TextTable.Cell(
              mark + text(cell), mark.isEmpty() && !cell.detailChanged() ? style : Style.NOTABLE));
    }
    return cells;
  }

  private static String text(Grid.Cell cell) {
    return cell.detail().isEmpty()
        ? cell.text()
        : cell.text() + (cell.detailChanged() ? " (*" : " (") + cell.detail() + ")";
  }

  private void graph(DependencyGraphWording graph) {
    heading("Dependencies");
    graph
        .figure()
        .ifPresent(
            figure ->
                figure.sentences().stream()
                    .filter(it -> !graph.cycle().contains(it))
                    .forEach(it -> terminal.paragraph("• ", it, Style.PLAIN)));
    if (!graph.legend().isEmpty()) {
      terminal.paragraph(graph.legend(), Style.QUIET);
    }
    terminal.paragraph(graph.headline(), Style.ofTone(graph.tone()));
    for (int i = 0; i < graph.cycle().size(); i++) {
      terminal.paragraph((i + 1) + ". ", graph.cycle().get(i), Style.PLAIN);
    }
    graph.conclusion().forEach(sentence -> terminal.paragraph(sentence, Style.PLAIN));
  }
}
