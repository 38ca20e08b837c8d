package dev.isodiff.report.textbook;

import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.textbook.ScheduleMapping;
import java.util.List;
import java.util.Optional;

/**
 * What a scenario's schedule adds to its report.
 *
 * @param levels one table for each level that was run, in the comparison's order
 */
public record TextbookSection(ScheduleView view, List<ScheduleTable> levels) {
  /** Empty if the scenario carries no schedule. */
  public static Optional<TextbookSection> of(ScenarioComparison comparison, EngineNames names) {
    return ScheduleMapping.of(comparison.scenario()).map(mapping -> of(mapping, comparison, names));
  }

  private static TextbookSection of(
      ScheduleMapping mapping, ScenarioComparison comparison, EngineNames names) {
    ScheduleView view = ScheduleView.of(comparison.schedule().orElseThrow());
    return new TextbookSection(
        view,
        comparison.levels().stream()
            .map(runs -> ScheduleTable.of(view, mapping, runs, names))
            .toList());
  }
}
