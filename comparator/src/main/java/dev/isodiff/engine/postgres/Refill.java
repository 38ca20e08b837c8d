package dev.isodiff.engine.postgres;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Gives tables their first rows again. TRUNCATE leaves the heap, the indexes, the sequences and
 * what the planner knows as they are in a new table.
 */
final class Refill {
  private final PostgresLink monitor;
  private boolean guarded;

  Refill(PostgresLink monitor) {
    this.monitor = monitor;
  }

  /** Notes that the tables have been dropped. */
  void forget() {
    guarded = false;
  }

  void run(Collection<String> tables, List<String> inserts) {
    if (tables.isEmpty()) {
      return;
    }
    List<String> statements = new ArrayList<>();
    if (!guarded) {
      // After many runs autovacuum would analyse the table, and its statistics outlast TRUNCATE.
      tables.forEach(
          table -> statements.add("ALTER TABLE " + table + " SET (autovacuum_enabled = off)"));
      guarded = true;
    }
    statements.add("TRUNCATE " + String.join(", ", tables) + " RESTART IDENTITY");
    statements.addAll(inserts);
    monitor.require(String.join("\n;", statements));
  }
}
