package dev.isodiff.report.textbook;

import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.textbook.Enactment;
import java.util.List;
import java.util.Optional;

/**
 * What a scenario's schedule adds to its report.
 *
 * @param levels one table for each level that was run, in the comparison's order
 */
public record Textbook(Lesson lesson, List<LaneTable> levels) {
  /** Empty if the scenario carries no schedule. */
  public static Optional<Textbook> of(ScenarioComparison comparison, EngineNames names) {
    return Enactment.of(comparison.scenario()).map(enactment -> of(enactment, comparison, names));
  }

  private static Textbook of(
      Enactment enactment, ScenarioComparison comparison, EngineNames names) {
    Lesson lesson = Lesson.of(comparison.schedule().orElseThrow());
    return new Textbook(
        lesson,
        comparison.levels().stream()
            .map(runs -> LaneTable.of(lesson, enactment, runs, names))
            .toList());
  }
}
