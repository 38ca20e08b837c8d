package dev.isodiff.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import org.junit.jupiter.api.Test;

class MarkdownTableTest {
  private static String line(double work, double baseline, Threshold target) {
    Measurement figure =
        new Measurement.Ratio(
            new Median("ours", work, 5),
            new Median("theirs", baseline, 1),
            Measurement.Unit.SECONDS,
            target);
    return MarkdownTable.line(BenchmarkCase.START_UP, figure);
  }

  @Test
  void aSpeedUpIsTheBaselineOverTheWork() {
    assertThat(line(0.5, 30, Threshold.timesFaster(50)))
        .isEqualTo(
            "| start-up | ours: 500 ms | theirs: 30 s | 5 and 1 | 60 times as fast"
                + " | at least 50 | yes |");
    assertThat(line(1, 30, Threshold.timesFaster(50))).endsWith("| no |");
  }

  @Test
  void aCostIsTheWorkOverTheBaseline() {
    assertThat(line(14, 10, Threshold.atMost(1.3)))
        .endsWith("1.4 times as much | at most 1.3 | no |");
    assertThat(line(12, 10, Threshold.atMost(1.3))).endsWith("| yes |");
  }
}
