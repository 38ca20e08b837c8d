package dev.isodiff.family.postgres;

import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives tables their first rows again.
 *
 * <p>TRUNCATE leaves the heap, the indexes, the sequences and what the planner knows as they are in
 * a new table. DELETE is several times cheaper, and as good for as long as every version that was
 * ever written is sure to fit on the first page: nothing is then pruned, new rows follow the dead
 * ones in the same order as in a new table, and the planner and SSI see the same single page.
 */
final class Refill {
  /** Whether no index, sequence or table without a page could tell DELETE from TRUNCATE. */
  private static final String DELETE_WILL_DO =
      """
      SELECT bool_and(CASE relkind
        WHEN 'r' THEN pg_relation_size(c.oid) > 0
        WHEN 'i' THEN amname = 'btree' AND indexprs IS NULL AND indpred IS NULL AND reloptions IS NULL
        ELSE false END)
      FROM pg_class AS c LEFT JOIN pg_am AS am ON am.oid = relam LEFT JOIN pg_index ON indexrelid = c.oid
      WHERE relnamespace = current_schema()::regnamespace
      """;

  private final ServerConnection monitor;

  /** Null until the tables have been refilled once. */
  private @Nullable RowWidths widths;

  private boolean deleteWillDo;

  /** The script that ran last, and how many bytes one of its runs may write to one table. */
  private @Nullable RunOutline script;

  private long bytesOfRun;

  /** How many may have been written to one table since it was last truncated. */
  private long written;

  Refill(ServerConnection monitor) {
    this.monitor = monitor;
  }

  /** Notes that the tables have been dropped. */
  void forget() {
    widths = null;
    deleteWillDo = false;
    script = null;
  }

  void run(Collection<String> tables, Filling filling) {
    if (tables.isEmpty()) {
      return;
    }
    boolean first = widths == null;
    if (widths == null) {
      // After many runs autovacuum would analyse a table, and its statistics outlast TRUNCATE.
      tables.forEach(
          table -> monitor.require("ALTER TABLE " + table + " SET (autovacuum_enabled = off)"));
      widths = RowWidths.read(monitor);
    }
    if (!filling.script().equals(script)) {
      script = filling.script();
      bytesOfRun = widths.mostBytesWrittenBy(script);
    }
    boolean deletes = deleteWillDo && written + bytesOfRun <= RowWidths.ROOM_ON_PAGE;
    written = (deletes ? written : 0) + bytesOfRun;
    String emptying =
        deletes ? deleteAll(tables) : "TRUNCATE " + String.join(", ", tables) + " RESTART IDENTITY";
    filling.after(emptying).forEach(monitor::require);
    if (first) {
      deleteWillDo = monitor.value(DELETE_WILL_DO).equals("t");
    }
  }

  /** In one statement, so that foreign keys are checked only when all the tables are empty. */
  private static String deleteAll(Collection<String> tables) {
    List<String> deletions = new ArrayList<>();
    tables.forEach(
        table -> deletions.add("d" + deletions.size() + " AS (DELETE FROM " + table + ")"));
    return "WITH " + String.join(", ", deletions) + " SELECT";
  }
}
