package dev.isodiff.report;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.FailOn;
import dev.isodiff.analysis.comparison.LevelComparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Words what fails a pipeline: {@code expect} lines, and the findings of {@code --fail-on}. */
public record Checks(Narrator narrator, Set<FailOn> failOn) {
  /** One message for each failure, starting with its file. */
  public List<String> failures(LevelComparison level) {
    List<String> failures = new ArrayList<>(narrator.unmet(level));
    String place = level.scenario().file() + ", " + Wording.atLevel(level.level()) + ": ";
    if (failOn.contains(FailOn.DIFFERENCE) && level.rank().isPresent()) {
      failures.add(place + narrator.summary(level));
    }
    if (failOn.contains(FailOn.DIFFERENCE)) {
      level
          .refusingAlone()
          .forEach(run -> narrator.shortfall(run).ifPresent(why -> failures.add(place + why)));
    }
    List<String> anomalous =
        level.runs().stream()
            .filter(EngineRun::isAnomaly)
            .map(run -> narrator.names().inSentence(run.engine()))
            .toList();
    if (failOn.contains(FailOn.ANOMALY) && !anomalous.isEmpty()) {
      failures.add(place + "An anomaly occurred on " + Text.list(anomalous) + ".");
    }
    return failures;
  }
}
