package dev.isodiff.family.mysql;

import dev.isodiff.engine.scratch.Interference;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.List;
import java.util.Locale;

/**
 * InnoDB only marks an index record as deleted. The record takes locks and bounds gaps until it is
 * purged, and a snapshot in any database holds up the purge. A DELETE marks records, and so does an
 * UPDATE that changes an indexed column.
 */
final class PurgeInterference implements Interference {
  /** An index on an expression has no column name. */
  private static final String INDEXED_COLUMNS =
      "SELECT column_name FROM information_schema.statistics WHERE table_schema = DATABASE()";

  /** The columns that change without being assigned. */
  private static final String DERIVED_COLUMNS =
      """
      SELECT column_name FROM information_schema.columns WHERE table_schema = DATABASE()
        AND (generation_expression <> '' OR extra LIKE '%on update%')""";

  @Override
  public Risk riskTo(RunOutline script) {
    if (script.has(Trait.DELETES)) {
      return Risk.POSSIBLE;
    }
    if (!script.has(Trait.UPDATES)) {
      return Risk.NONE;
    }
    return script.stepsKeepSchema() && !script.has(Command.Kind.CODE)
        ? Risk.DEPENDS_ON_TABLES
        : Risk.POSSIBLE;
  }

  @Override
  public boolean affects(RunOutline script, ServerConnection monitor) {
    List<String> derived = monitor.column(DERIVED_COLUMNS);
    return monitor.column(INDEXED_COLUMNS).stream()
        .anyMatch(
            column ->
                column.isEmpty()
                    || derived.contains(column)
                    || script.mayAssign(column.toLowerCase(Locale.ROOT)));
  }
}
