package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Finding;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The run that fills one column of a timeline.
 *
 * @param trace empty if the set-up was refused
 * @param marks the differences that it has a part in
 */
record TraceColumn(
    String heading,
    String detail,
    boolean redundant,
    Optional<Trace.Ran> trace,
    Provenance provenance,
    List<Mark> marks) {

  /** A difference, and this side's rows that the other lacks. */
  record Mark(Difference difference, Set<Integer> oddRows) {}

  static TraceColumn of(LevelComparison level, EngineRun run, EngineNames names) {
    List<Mark> marks = new ArrayList<>();
    for (Disagreement disagreement : level.disagreements()) {
      Stream.of(disagreement.left(), disagreement.right())
          .filter(side -> side.engine().equals(run.engine()))
          .forEach(side -> marks.add(new Mark(disagreement.difference(), side.oddRows())));
    }
    String setting =
        level.level() == Level.DEFAULT ? ", " + run.engine().defaultLevel().words() : "";
    return new TraceColumn(
        names.heading(run.engine()),
        EngineNames.version(run.engine()) + setting,
        level.isRedundant(run),
        run.ran(),
        run.provenance(),
        marks);
  }

  List<StepTrace> steps() {
    return trace.map(Trace.Ran::allSteps).orElse(List.of());
  }

  List<StepTrace> waits() {
    return steps().stream().filter(StepTrace::waited).toList();
  }

  /** The sessions that wait at some time. */
  List<String> waiters() {
    return waits().stream().map(StepTrace::session).distinct().toList();
  }

  Optional<Finding> findingAt(Difference place) {
    return at(place)
        .map(mark -> Finding.of(mark.difference().rank()))
        .min(Comparator.naturalOrder());
  }

  Set<Integer> oddRows(Difference place) {
    return at(place).flatMap(mark -> mark.oddRows().stream()).collect(Collectors.toSet());
  }

  ResultView finalTable(Difference.InTable place) {
    boolean known = trace.filter(it -> it.endUnknown().isEmpty()).isPresent();
    if (trace.filter(it -> it.tableNotes().isSetAside(place.table())).isPresent()) {
      return ResultView.absent("set aside");
    }
    return trace
        .flatMap(it -> it.finalTable(place.table()))
        .map(rows -> ResultView.of(rows, oddRows(place), provenance.ofTable(place.table())))
        .orElseGet(() -> ResultView.absent(known ? "no such table" : "unknown"));
  }

  private Stream<Mark> at(Difference place) {
    return marks.stream().filter(mark -> mark.difference().samePlaceAs(place));
  }
}
