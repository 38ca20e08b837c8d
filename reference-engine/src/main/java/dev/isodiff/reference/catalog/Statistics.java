package dev.isodiff.reference.catalog;

import java.util.Map;

/**
 * What the last VACUUM, ANALYZE or index build learnt of a table or an index.
 *
 * @param rows negative until one of them has run
 * @param columns by position; empty until ANALYZE has run on a table with rows
 */
public record Statistics(
    int pages, double rows, int allVisiblePages, Map<Integer, ColumnStatistics> columns) {
  public static final Statistics UNKNOWN = new Statistics(0, -1, 0, Map.of());

  /** The latest figures of one heap or B-tree. They change in place: no rollback undoes that. */
  public static final class Holder {
    private Statistics latest;

    public Holder(Statistics latest) {
      this.latest = latest;
    }

    public Statistics get() {
      return latest;
    }

    public void setSize(int pages, double rows, int allVisiblePages) {
      latest = new Statistics(pages, rows, allVisiblePages, latest.columns);
    }

    public void setColumns(Map<Integer, ColumnStatistics> columns) {
      latest = new Statistics(latest.pages, latest.rows, latest.allVisiblePages, columns);
    }
  }
}
