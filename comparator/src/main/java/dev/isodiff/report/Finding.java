package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Highlight.Severity;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.difference.Difference.Rank;
import java.util.Comparator;

/** The label that sums up a comparison. The most important come first. */
public enum Finding {
  DATA("data", "data differs"),
  ERROR("error", "error differs"),
  WAIT("wait", "wait differs"),
  RACE("race", "race"),
  SAME_ANOMALY("bad", "same anomaly"),
  SAME_DEADLOCK("warn", "same deadlock"),
  NOT_COMPARED("unknown", "not compared"),
  PARTLY_COMPARED("unknown", "partly compared"),
  SAME("same", "same");

  private final String tone;
  private final String label;

  Finding(String tone, String label) {
    this.tone = tone;
    this.label = label;
  }

  public static Finding of(Rank rank) {
    return switch (rank) {
      case DATA -> DATA;
      case ERROR -> ERROR;
      case WAIT -> WAIT;
    };
  }

  public static Finding of(LevelComparison level) {
    Finding otherwise =
        level
            .sharedProblem()
            .map(trouble -> trouble == Severity.DEADLOCK ? SAME_DEADLOCK : SAME_ANOMALY)
            .orElse(
                !level.isCompared()
                    ? NOT_COMPARED
                    : level.notCompared().isEmpty() ? SAME : PARTLY_COMPARED);
    return level.rank().map(Finding::of).orElse(level.isRace() ? RACE : otherwise);
  }

  /** The gravest among the levels that its summary tells of. */
  public static Finding of(ScenarioComparison scenario) {
    return of(scenario.mostSignificant());
  }

  /** By finding; within one, first the scenarios that show it at their own level. */
  public static Comparator<ScenarioComparison> gravestFirst() {
    return Comparator.comparing((ScenarioComparison scenario) -> of(scenario))
        .thenComparing(ScenarioComparison::differsOnlyAtOtherLevels);
  }

  /** The name of its colour and sign in the pages. */
  public String tone() {
    return tone;
  }

  public String label() {
    return label;
  }

  public boolean isDifference() {
    return this == DATA || this == ERROR || this == WAIT;
  }
}
