package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Figure.Ratio;
import dev.isodiff.benchmark.Figure.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The figures as lines of Markdown, ready for docs/performance.md. */
public final class MarkdownTable {
  public static final String HEADING =
      """
      | Row | Work | Against | Runs | Ratio | Target | Reached |
      |---|---|---|---|---|---|---|""";

  private MarkdownTable() {}

  public static String line(Row row, Figure figure) {
    List<String> cells =
        figure instanceof Ratio ratio ? cells(ratio) : List.of("", "", "", "no ratio", "", "no");
    return "| " + row + " | " + String.join(" | ", cells) + " |";
  }

  private static List<String> cells(Ratio ratio) {
    boolean speedUp = ratio.target().isSpeedUp();
    int runs = ratio.work().runs();
    int baselineRuns = ratio.baseline().runs();
    return List.of(
        side(ratio.work(), ratio),
        side(ratio.baseline(), ratio),
        runs == baselineRuns ? Integer.toString(runs) : runs + " and " + baselineRuns,
        String.format(Locale.ROOT, "%.2f times %s", ratio.value(), speedUp ? "as fast" : "as much"),
        (speedUp ? "at least " : "at most ")
            + BigDecimal.valueOf(ratio.target().bound()).stripTrailingZeros().toPlainString(),
        ratio.isReached() ? "yes" : "no");
  }

  private static String side(Side side, Ratio ratio) {
    return side.name() + ": " + ratio.unit().format(side.amount());
  }
}
