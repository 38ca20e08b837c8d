package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a scratch database as a large set-up left them, and what runs have made of them.
 */
final class Baseline<C extends ServerConnection> {
  /** The requests that led to it. */
  final List<String> setup;

  final TableTracker<C> tracker;

  /** See {@link ScratchAdapter#tables}. */
  final SortedMap<String, String> tables;

  /** In {@link TableOrder}, by the table's name in SQL. */
  private final Map<String, Result.Rows> rows;

  private Set<String> words = Set.of();

  /** Null unless the server has been asked since the last thing that could change a table. */
  private TableTracker.@Nullable Changes changes;

  Baseline(
      List<String> setup,
      TableTracker<C> tracker,
      SortedMap<String, String> tables,
      Map<String, Result.Rows> rows) {
    this.setup = setup;
    this.tracker = tracker;
    this.tables = tables;
    this.rows = rows;
  }

  /** Notes that SQL with those words is about to be sent. */
  void expect(Set<String> sentWords) {
    words = sentWords;
    changes = null;
  }

  TableTracker.Changes changes() {
    if (changes == null) {
      changes = tracker.changes(words);
    }
    return changes;
  }

  /** The names in SQL of the tables that are not in that part of the changes. */
  Set<String> spelledUnless(Function<TableTracker.Changes, Set<String>> part) {
    Map<String, String> others = new HashMap<>(tables);
    others.keySet().removeAll(part.apply(changes()));
    return Set.copyOf(others.values());
  }

  Optional<Result.Rows> rowsOf(String table) {
    return Optional.ofNullable(rows.get(table));
  }

  /** See {@link TableTracker#restore}. */
  boolean restore() {
    try {
      return !changes().redefined() && tracker.restore();
    } catch (EngineException refused) {
      // If the server is lost, making new scratch space will say so.
      return false;
    } finally {
      changes = null;
    }
  }
}
