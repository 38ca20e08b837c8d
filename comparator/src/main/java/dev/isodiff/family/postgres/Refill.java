package dev.isodiff.family.postgres;

import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Gives tables their first rows again.
 *
 * <p>TRUNCATE leaves the heap, the indexes, the sequences and what the planner knows as they are in
 * a new table. DELETE is several times cheaper, and as good for as long as every version that was
 * ever written is sure to fit on the first page: nothing is then pruned, new rows follow the dead
 * ones in the same order as in a new table, and the planner and SSI see the same single page.
 */
final class Refill {
  /**
   * For each table, the most that a row can take of a page: header, line pointer and padded values.
   * NULL if that is unknown, or if an index, a sequence or an option could tell DELETE from
   * TRUNCATE.
   */
  private static final String WIDEST_ROWS =
      """
      SELECT CASE WHEN count(width) = count(*) AND max(attnum) <= 64 AND pg_relation_size(c.oid) > 0
        AND reloptions = '{autovacuum_enabled=off}' AND current_setting('block_size') = '8192'
        AND NOT EXISTS (SELECT FROM pg_class AS s
          WHERE s.relnamespace = c.relnamespace AND s.relkind = 'S')
        AND NOT EXISTS (SELECT FROM pg_index JOIN pg_class AS i ON i.oid = indexrelid
          JOIN pg_am AS am ON am.oid = i.relam WHERE indrelid = c.oid AND (amname <> 'btree'
          OR indexprs IS NOT NULL OR indpred IS NOT NULL OR i.reloptions IS NOT NULL))
        THEN 36 + sum((width + 7) / 8 * 8) END
      FROM pg_class AS c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0,
        LATERAL (SELECT CASE WHEN attlen > 0 THEN attlen
          WHEN atttypmod > 0 AND atttypid IN ('varchar'::regtype, 'bpchar'::regtype) THEN 4 * atttypmod
          WHEN atttypmod > 0 AND atttypid = 'numeric'::regtype THEN 16 + (atttypmod >> 16)
          END AS width) AS bounds
      WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      GROUP BY c.oid, reloptions, relnamespace
      """;

  private final ServerConnection monitor;
  private boolean measured;

  /** How many row versions are sure to fit on a page of every table. */
  private long capacity;

  /** How many may have been written to one table since it was last truncated. */
  private long written;

  Refill(ServerConnection monitor) {
    this.monitor = monitor;
  }

  /** Notes that the tables have been dropped. */
  void forget() {
    measured = false;
    capacity = 0;
  }

  void run(Collection<String> tables, Filling filling) {
    if (tables.isEmpty()) {
      return;
    }
    List<String> statements = new ArrayList<>();
    if (!measured) {
      // After many runs autovacuum would analyse a table, and its statistics outlast TRUNCATE.
      tables.forEach(
          table -> statements.add("ALTER TABLE " + table + " SET (autovacuum_enabled = off)"));
    }
    long versions = filling.mostVersions().orElse(Integer.MAX_VALUE);
    if (measured && written + versions <= capacity) {
      statements.add(deleteAll(tables));
      written += versions;
    } else {
      statements.add("TRUNCATE " + String.join(", ", tables) + " RESTART IDENTITY");
      written = versions;
    }
    statements.addAll(filling.inserts());
    monitor.require(String.join("\n;", statements));
    if (!measured) {
      measured = true;
      capacity =
          monitor.query(WIDEST_ROWS).stream()
              .mapToLong(
                  row ->
                      row.get(0).isEmpty() ? 0 : Filling.ROOM_ON_PAGE / Long.parseLong(row.get(0)))
              .min()
              .orElse(0);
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
