package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.Text;
import dev.isodiff.report.pipeline.MarkdownWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code report.md}: what the terminal shows. */
public final class ExploreMarkdown {
  private final MarkdownWriter out;

  private ExploreMarkdown(MarkdownWriter out) {
    this.out = out;
  }

  public static Content of(ExploreResult result, List<String> failures) {
    return writer ->
        new ExploreMarkdown(new MarkdownWriter(writer)).write(new ExploreView(result), failures);
  }

  private void write(ExploreView view, List<String> failures) throws IOException {
    out.title(1, view.scenario().description().title());
    out.failedChecks(failures);
    paragraphs(view.incompleteReasons());
    paragraphs(view.warnings().stream().map(warning -> "Warning: " + warning).toList());
    paragraphs(view.safety().stream().map(ConclusionWording.Sentence::text).toList());
    paragraphs(view.races());
    List<String> headings = new ArrayList<>(List.of("Engine", "Level", "Result"));
    headings.addAll(view.headings());
    List<List<String>> lines = new ArrayList<>();
    for (ExploreView.Row row : view.rows()) {
      List<String> cells = new ArrayList<>(List.of(row.engine(), row.level(), row.mark().label()));
      row.cells().forEach(cell -> cells.add(cell.text()));
      lines.add(cells);
    }
    out.table(headings, lines);
    out.paragraph(view.scope());
    paragraphs(view.unreduced());
    for (ExploreView.MigrationView migration : view.migrations()) {
      out.title(2, migration.heading());
      paragraphs(migration.sentences().stream().map(ConclusionWording.Sentence::text).toList());
    }
    for (ExploreView.Row row : view.rows()) {
      if (row.mark().tone().equals("bad")) {
        out.title(2, "What goes wrong on " + row.engine() + " at " + row.level());
        outcome(row.outcomes().shown().get(0));
      }
    }
    if (view.divergence().isPresent()) {
      ExploreView.DivergenceView divergence = view.divergence().get();
      out.title(2, "Where the engines part");
      out.paragraph(
          "The simplest such order, %s: %s"
              .formatted(divergence.level(), String.join(" ", divergence.example())));
      paragraphs(divergence.sentences());
    }
    out.script(view.scenario().source());
  }

  private void outcome(ExploreView.OutcomeView outcome) throws IOException {
    out.paragraph(Text.capitalized(outcome.summary()));
    out.table(
        List.of("Statement or table", "Result"),
        outcome.facts().stream().map(fact -> List.of(fact.subject(), fact.value())).toList());
  }

  private void paragraphs(List<String> sentences) throws IOException {
    for (String sentence : sentences) {
      out.paragraph(sentence);
    }
  }
}
