package dev.isodiff.report.experiment;

import dev.isodiff.analysis.experiment.ExperimentResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.html.Pages;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** Writes explorations as a test's message, and as one page. */
public final class ExperimentReport {
  private static final int WIDTH = 160;

  /** What the page's template gets. */
  public record Page(List<ExperimentView> columns) {}

  private ExperimentReport() {}

  public static Content page(List<ExperimentResult> results) {
    return Pages.render(
        "experiment.ftlh", new Page(results.stream().map(ExperimentView::of).toList()));
  }

  /** The verdict, and the simplest order that shows it. */
  public static String message(ExperimentResult result) {
    ExperimentView view = ExperimentView.of(result);
    StringWriter text = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(text), WIDTH, false);
    terminal.line(view.verdict() + " on " + view.heading() + ".", Style.PLAIN);
    view.notes().stream().flatMap(String::lines).forEach(line -> terminal.line(line, Style.PLAIN));
    view.orders().stream()
        .findFirst()
        .filter(order -> result.isFixedOrder() || !order.tone().equals("good"))
        .ifPresent(order -> print(order, terminal));
    return text.toString();
  }

  private static void print(ExperimentView.Order order, Terminal terminal) {
    terminal.line(order.title(), Style.PLAIN);
    terminal.blankLine();
    TextTable table =
        new TextTable(List.of("#", "Session", "Statement", "Result", "Lock", "Sent from"));
    for (ExperimentView.Row row : order.rows()) {
      table.addPlain(
          List.of(
              Integer.toString(row.number()),
              row.session(),
              row.statement(),
              row.result(),
              row.lock(),
              row.line()));
    }
    table.print(terminal);
    terminal.blankLine();
    order.facts().forEach(fact -> terminal.line(fact, Style.PLAIN));
    if (!order.replay().isEmpty()) {
      terminal.line("To run just this order: " + order.replay(), Style.PLAIN);
    }
  }
}
