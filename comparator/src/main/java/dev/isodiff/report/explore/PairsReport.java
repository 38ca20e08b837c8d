package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.pairs.PairsResult;
import dev.isodiff.analysis.explore.pairs.PairsResult.ExploredPair;
import dev.isodiff.report.Content;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.Text;
import dev.isodiff.report.explore.CountsTable.Mark;
import dev.isodiff.report.html.Pages;
import dev.isodiff.report.html.Steppers;
import dev.isodiff.report.pipeline.MarkdownWriter;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code explore --pairs} prints and writes: one table, and a folder for each pair. */
public final class PairsReport {
  private static final String SCRIPT = "pair.sql";
  private static final int LONGEST_LEGEND = 200;

  private PairsReport() {}

  public static void print(Terminal terminal, PairsResult result) {
    PairsView view = new PairsView(result);
    terminal.paragraph(view.scenario().description().title(), Style.STRONG);
    terminal.paragraph(view.summary(), Style.PLAIN);
    terminal.blankLine();
    TextTable table =
        new TextTable(Stream.concat(Stream.of("Pair"), view.headings().stream()).toList());
    for (PairsView.Line line : view.lines()) {
      List<TextTable.Cell> cells =
          new ArrayList<>(List.of(new TextTable.Cell(line.name(), Style.PLAIN)));
      line.marks()
          .forEach(mark -> cells.add(new TextTable.Cell(mark.label(), Style.ofTone(mark.tone()))));
      table.add(cells);
    }
    table.print(terminal);
    terminal.blankLine();
    view.legend()
        .forEach(
            it ->
                terminal.paragraph(
                    it.name() + ": ", Text.abridged(it.statements(), LONGEST_LEGEND), Style.QUIET));
    terminal.blankLine();
  }

  public static Map<String, Content> files(PairsResult result, Steppers steppers) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(OutputFolder.INDEX, Pages.render("pairs.ftlh", new PairsView(result)));
    files.put(ExploreJson.FILE, ExploreJson.of(result));
    for (ExploredPair pair : result.pairs()) {
      ExploreReport.files(pair.result(), steppers)
          .forEach((name, content) -> files.put(pair.id() + "/" + name, content));
      files.put(
          pair.id() + "/" + SCRIPT, out -> out.write(pair.result().request().scenario().source()));
    }
    return files;
  }

  public static Content markdown(PairsResult result, List<String> failures) {
    return writer -> {
      MarkdownWriter out = new MarkdownWriter(writer);
      PairsView view = new PairsView(result);
      out.title(1, view.scenario().description().title());
      out.failedChecks(failures);
      out.paragraph(view.summary());
      for (String reason : view.incompleteReasons()) {
        out.paragraph(reason);
      }
      for (String warning : view.warnings()) {
        out.paragraph("Warning: " + warning);
      }
      out.table(
          Stream.concat(Stream.of("Pair"), view.headings().stream()).toList(),
          view.lines().stream()
              .map(
                  line ->
                      Stream.concat(Stream.of(line.name()), line.marks().stream().map(Mark::label))
                          .toList())
              .toList());
      out.table(
          List.of("Transaction", "Statements"),
          view.legend().stream().map(it -> List.of(it.name(), it.statements())).toList());
    };
  }
}
