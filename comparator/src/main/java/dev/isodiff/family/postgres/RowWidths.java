package dev.isodiff.family.postgres;

import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** The most that a row of each table can take of a page, by the column types in the catalog. */
final class RowWidths {
  /** PostgreSQL prunes a page once less than a tenth of its 8,192 bytes is free. */
  static final long ROOM_ON_PAGE = 7000;

  /** Stands for a number of bytes that has no known bound. */
  private static final long UNBOUNDED = Integer.MAX_VALUE;

  /**
   * A row is a header, a line pointer and padded values. Its width is NULL if a type such as text
   * has no limit, if an option changes the page's room, or if the table's name may have been cut.
   */
  private static final String WIDEST_ROWS =
      """
      SELECT relname, CASE WHEN count(width) = count(*) AND max(attnum) <= 64
        AND coalesce(reloptions, '{}') <@ '{autovacuum_enabled=off}'
        AND current_setting('block_size') = '8192' AND octet_length(relname) < 60
        THEN 36 + sum((width + 7) / 8 * 8) END
      FROM pg_class AS c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0,
        LATERAL (SELECT CASE WHEN attlen > 0 THEN attlen
          WHEN atttypmod > 0 AND atttypid IN ('varchar'::regtype, 'bpchar'::regtype) THEN 4 * atttypmod
          WHEN atttypmod > 0 AND atttypid = 'numeric'::regtype THEN 16 + (atttypmod >> 16)
          END AS width) AS bounds
      WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      GROUP BY relname, reloptions
      """;

  private record Table(String name, long widestRow) {}

  private final List<Table> tables;

  private RowWidths(List<Table> tables) {
    this.tables = tables;
  }

  static RowWidths read(ServerConnection monitor) {
    return new RowWidths(
        monitor.query(WIDEST_ROWS).stream()
            .map(
                row ->
                    new Table(
                        row.get(0).toLowerCase(Locale.ROOT),
                        row.get(1).isEmpty() ? UNBOUNDED : Long.parseLong(row.get(1))))
            .toList());
  }

  /** A bound on what the set-up and one run write to any one table. */
  long mostBytesWrittenBy(RunOutline script) {
    long most = 0;
    for (Table table : tables) {
      OptionalLong versions = script.mostRowVersions(table.name());
      most = Math.max(most, Math.min(versions.orElse(UNBOUNDED), UNBOUNDED) * table.widestRow());
    }
    return Math.min(most, UNBOUNDED);
  }
}
