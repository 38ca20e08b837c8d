package dev.isodiff.report.stress;

import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints what {@code stress} measured: a table for each engine, and then what it comes to. */
public record StressPrinter(Terminal terminal, StressView view) {
  public void print() {
    terminal.paragraph(view.title(), Style.STRONG);
    terminal.paragraph(view.method(), Style.QUIET);
    view.sections().forEach(this::print);
    terminal.blankLine();
    view.summaries()
        .forEach(summary -> terminal.paragraph(summary.text(), Style.ofTone(summary.tone())));
    // The engines' own warnings are printed when they close.
    LoadCaveats.of(view.result())
        .forEach(caveat -> terminal.paragraph(caveat.inFull(), Style.NOTABLE));
    terminal.blankLine();
    terminal.paragraph(String.join(" ", view.conditions()), Style.QUIET);
    terminal.blankLine();
  }

  private void print(StressView.EngineSection section) {
    terminal.blankLine();
    terminal.paragraph(section.name(), Style.STRONG);
    TextTable table =
        new TextTable(
            List.of(
                view.labelHeading(),
                "Clients",
                "Commits\na second",
                "Failed",
                "Retries",
                "p50, p95,\np99 in ms",
                "Invariant"));
    for (StressView.MeasurementRow row : section.rows()) {

      List<TextTable.Cell> cells = new ArrayList<>();
      Stream.of(
              row.label(),
              Integer.toString(row.clients()),
              row.perSecond(),
              row.failureRate(),
              row.retries(),
              String.join(" / ", row.latencies()))
          .forEach(text -> cells.add(TextTable.Cell.of(text)));
      cells.add(new TextTable.Cell(row.invariant().text(), Style.ofTone(row.invariant().tone())));
      table.add(cells);
    }
    table.print(terminal);
    if (!section.failures().isEmpty()) {
      terminal.paragraph("Failures in all: " + String.join("; ", section.failures()), Style.QUIET);
    }
  }
}
