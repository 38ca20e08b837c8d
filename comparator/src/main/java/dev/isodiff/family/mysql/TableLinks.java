package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the catalog says of the tables, where a statement's counters do not show it. InnoDB checks
 * foreign keys and follows their actions by itself, and numbers rows that no step has numbered.
 * Tables are named {@code database.table}.
 *
 * @param numbered those in which an insert draws a number: an AUTO_INCREMENT value, or a row id
 */
record TableLinks(List<String> tables, Set<String> numbered, List<ForeignKey> foreignKeys) {
  private static final String CATALOG =
      """
      SELECT concat(table_schema, '.', table_name), engine FROM information_schema.tables
      WHERE table_schema IN (%1$s) AND table_type = 'BASE TABLE';
      SELECT concat(table_schema, '.', table_name) FROM information_schema.columns
      WHERE table_schema IN (%1$s) GROUP BY 1
      HAVING sum(extra LIKE '%%auto_increment%%') > 0 OR sum(column_key = 'PRI') = 0;
      SELECT concat(constraint_schema, '.', table_name),
        concat(unique_constraint_schema, '.', referenced_table_name)
      FROM information_schema.referential_constraints WHERE constraint_schema IN (%1$s)""";

  record ForeignKey(String child, String parent) {}

  /** Takes the databases as an SQL list of strings. */
  static TableLinks read(ServerConnection monitor, String databases) {
    List<List<List<String>>> answers =
        monitor.require(CATALOG.formatted(databases)).stream()
            .map(ServerConnection::textOf)
            .toList();
    if (answers.get(0).stream().anyMatch(row -> !row.get(1).equals("InnoDB"))) {
      throw new UnobservableException("a table is not one of InnoDB's");
    }
    return new TableLinks(
        answers.get(0).stream().map(row -> row.get(0)).toList(),
        answers.get(1).stream().map(row -> row.get(0)).collect(toSet()),
        answers.get(2).stream().map(row -> new ForeignKey(row.get(0), row.get(1))).toList());
  }

  /**
   * The tables that a write to that one may check or change, and that one itself.
   *
   * @param onlyInserts whether it can leave no child without its parent
   */
  Set<String> reachedFrom(String table, boolean onlyInserts) {
    Set<String> changed = new HashSet<>(Set.of(table));
    for (int known = 0; !onlyInserts && known != changed.size(); ) {
      known = changed.size();
      changed.addAll(
          foreignKeys.stream()
              .filter(key -> changed.contains(key.parent()))
              .map(ForeignKey::child)
              .toList());
    }
    Set<String> reached = new HashSet<>(changed);
    foreignKeys.stream()
        .filter(key -> changed.contains(key.child()))
        .forEach(key -> reached.add(key.parent()));
    reached.retainAll(tables);
    return reached;
  }
}
