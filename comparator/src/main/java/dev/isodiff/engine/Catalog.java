package dev.isodiff.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What an engine's own catalog says about the tables of a workspace. Names are in lower case. */
public record Catalog(List<Table> tables, List<Sequence> sequences) {
  public Catalog {
    tables = List.copyOf(tables);
    sequences = List.copyOf(sequences);
  }

  /**
   * A table.
   *
   * @param name without its schema
   * @param uniqueKeys the columns of each primary key and unique index
   * @param sequenceColumns those that a sequence fills: serial, identity, AUTO_INCREMENT
   * @param computedColumns those with another default that is no constant, or with ON UPDATE
   */
  public record Table(
      String name,
      List<Set<String>> uniqueKeys,
      Set<String> sequenceColumns,
      Set<String> computedColumns) {}

  /**
   * A sequence, or the counter of an AUTO_INCREMENT column.
   *
   * @param name as that engine's SQL spells it
   * @param next the number that it gives next
   * @param increment negative if it counts down
   * @param last the last number that it can give
   */
  public record Sequence(String name, long next, long increment, long last) {
    public Sequence startingAt(long number) {
      return new Sequence(name, number, increment, last);
    }
  }

  /** The table of that name, which may have a schema in front and be in any letter case. */
  public Optional<Table> table(String name) {
    String bare = name.substring(name.lastIndexOf('.') + 1);
    return tables.stream().filter(table -> table.name().equalsIgnoreCase(bare)).findFirst();
  }
}
