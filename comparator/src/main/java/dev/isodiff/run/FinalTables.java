package dev.isodiff.run;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TableNotes;
import dev.isodiff.engine.TableOrder;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** A run's final tables, each in {@link TableOrder}. */
final class FinalTables {
  private FinalTables() {}

  /** The untouched tables are in order already. */
  static SortedMap<String, Result.Rows> sorted(
      SortedMap<String, Result.Rows> tables, TableNotes notes) {
    SortedMap<String, Result.Rows> sorted = new TreeMap<>(tables);
    sorted.replaceAll(
        (name, rows) -> notes.isUntouched(name) ? rows : TableOrder.sorted(name, rows));
    return Collections.unmodifiableSortedMap(sorted);
  }
}
