package dev.isodiff.report.pipeline;

import dev.isodiff.report.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the Markdown of GitHub and GitLab. Whatever its public methods are given stays text. */
public final class MarkdownWriter {
  private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|~&#!$@]|:(?=//)");
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private final Writer out;

  public MarkdownWriter(Writer out) {
    this.out = out;
  }

  public void title(int level, String plain) throws IOException {
    out.write("#".repeat(level) + " " + text(plain) + "\n\n");
  }

  public void failedChecks(List<String> failures) throws IOException {
    if (!failures.isEmpty()) {
      title(2, "Failed checks");
      for (String failure : failures) {
        // The file's name comes first, and in a list item "1. x" or "- x" would start another list.
        out.write("- In " + text(failure) + "\n");
      }
      out.write("\n");
    }
  }

  public void table(List<String> headings, List<List<String>> rows) throws IOException {
    heading(headings.stream().map(MarkdownWriter::text).toList());
    for (List<String> cells : rows) {
      row(cells.stream().map(MarkdownWriter::text).toList());
    }
    out.write("\n");
  }

  public void script(String sql) throws IOException {
    String source = Text.visible(sql).stripTrailing();
    String fence = fence(source, 3);
    out.write(fence + "sql\n" + source + "\n" + fence + "\n\n");
  }

  void heading(List<String> cells) throws IOException {
    row(cells);
    row(Collections.nCopies(cells.size(), "---"));
  }

  void row(List<String> cells) throws IOException {
    out.write("| " + String.join(" | ", cells) + " |\n");
  }

  public void paragraph(String sentence) throws IOException {
    out.write(text(sentence) + "\n\n");
  }

  static String text(String plain) {
    return MARKUP.matcher(Text.visible(plain).strip()).replaceAll("\\\\$0").replace("\n", "<br>");
  }

  /** A bar ends a table's cell even inside code, so SQL that has one is written as text. */
  static String code(String sql) {
    if (sql.contains("|") || sql.isBlank()) {
      return text(sql);
    }
    String fence = fence(sql, 1);
    String padding = fence.length() > 1 ? " " : "";
    return Text.visible(sql)
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> fence + padding + line.strip() + padding + fence)
        .collect(Collectors.joining("<br>"));
  }

  /** More backticks than the text has in a row, so that nothing in it can end the code. */
  private static String fence(String code, int shortest) {
    int longest =
        BACKTICKS.matcher(code).results().mapToInt(run -> run.group().length()).max().orElse(0);
    return "`".repeat(Math.max(shortest, longest + 1));
  }
}
