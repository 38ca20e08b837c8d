package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Ratio;
import java.util.List;

/** The figures as lines of Markdown, ready for docs/performance.md. */
public final class MarkdownTable {
  public static final String HEADING =
      """
      | Row | Work | Against | Runs | Ratio | Target | Reached |
      |---|---|---|---|---|---|---|""";

  private MarkdownTable() {}

  public static String line(BenchmarkCase row, Measurement figure) {
    List<String> cells = List.of("", "", "", "no ratio", "", "no");
    if (figure instanceof Ratio ratio) {
      cells = cells(ratio);
    } else if (figure instanceof Measurement.FailureRates rates) {
      cells = cells(rates);
    }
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
        Measurement.rounded(ratio.value()) + (speedUp ? " times as fast" : " times as much"),
        (speedUp ? "at least " : "at most ") + Measurement.rounded(ratio.target().bound()),
        ratio.isReached() ? "yes" : "no");
  }

  private static List<String> cells(Measurement.FailureRates rates) {
    return List.of(
        rates.work() + ": " + Measurement.rounded(rates.workPercent()) + "% fail",
        rates.baseline() + ": " + Measurement.rounded(rates.baselinePercent()) + "% fail",
        Integer.toString(rates.runs()),
        Measurement.rounded(rates.pointsApart()) + " points apart",
        "at most " + Measurement.rounded(rates.mostApart()),
        rates.pointsApart() <= rates.mostApart() ? "yes" : "no");
  }

  private static String side(Median side, Ratio ratio) {
    return side.name() + ": " + ratio.unit().format(side.amount());
  }
}
