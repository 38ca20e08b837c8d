package dev.isodiff.report;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.run.Trace;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The final tables, parted into those that a report shows and those that it only counts: the ones
 * that no run touched, and at which there is nothing to tell.
 */
public record TableFold(List<String> shown, List<String> folded) {
  /** Fewer would take up no more room than the line that counts them. */
  private static final int FEWEST_FOLDED = 3;

  public static TableFold of(LevelComparison level) {
    List<Trace.Ran> traces = level.runs().stream().flatMap(run -> run.ran().stream()).toList();
    return of(
        level.tables(),
        name -> {
          Difference place = new Difference.InTable(name);
          return traces.stream()
                  .allMatch(
                      it -> it.tableNotes().isUntouched(name) || it.finalTable(name).isEmpty())
              && level.at(place).isEmpty()
              && !level.isRaced(place)
              && !level.isNotCompared(place);
        });
  }

  public static TableFold of(Trace.Ran trace) {
    return of(List.copyOf(trace.finalTables().keySet()), trace.tableNotes()::isUntouched);
  }

  private static TableFold of(List<String> names, Predicate<String> isDull) {
    Map<Boolean, List<String>> parts = names.stream().collect(Collectors.partitioningBy(isDull));
    List<String> dull = parts.getOrDefault(true, List.of());
    return dull.size() < FEWEST_FOLDED
        ? new TableFold(names, List.of())
        : new TableFold(parts.getOrDefault(false, List.of()), dull);
  }
}
