package dev.isodiff.application;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run whose sessions have all ended.
 *
 * @param endings of the sessions that were started
 * @param changes how the final tables differ from the starting state
 * @param brokenInvariant what the invariant returned or threw, unless it held
 */
public record FinishedRun(
    List<CallTrace> steps,
    Map<String, SessionEnding> endings,
    List<RowChange> changes,
    Optional<String> brokenInvariant) {

  /** A row that is new, or gone. An updated row is one of each. */
  public record RowChange(
      String table, boolean added, List<String> columns, List<@Nullable String> values) {}

  static List<RowChange> changes(Map<String, Result.Rows> before, Map<String, Result.Rows> after) {
    List<RowChange> changes = new ArrayList<>();
    after.forEach(
        (table, now) -> {
          Result.Rows was = Objects.requireNonNull(before.get(table));
          addMissing(table, false, was, now, changes);
          addMissing(table, true, now, was, changes);
        });
    return changes;
  }

  private static void addMissing(
      String table, boolean added, Result.Rows from, Result.Rows other, List<RowChange> changes) {
    List<String> columns = from.columns().stream().map(Column::name).toList();
    Map<List<@Nullable String>, Integer> counts = new HashMap<>();
    other.rows().forEach(row -> counts.merge(row, 1, Integer::sum));
    for (List<@Nullable String> row : from.rows()) {
      if (counts.merge(row, -1, Integer::sum) < 0) {
        changes.add(new RowChange(table, added, columns, new ArrayList<>(row)));
      }
    }
  }
}
