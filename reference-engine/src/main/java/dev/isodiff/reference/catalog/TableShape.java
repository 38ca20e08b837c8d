package dev.isodiff.reference.catalog;

import java.util.List;

/**
 * All that binding and planning know of a table. It holds no storage and no oid, so a plan stays
 * good for any table of an equal shape, in any copy of the database.
 */
public record TableShape(
    TableDefinition definition, List<Index> indexes, int pages, Statistics statistics) {

  /**
   * Likewise for an index.
   *
   * @param searchable false while the transaction's snapshot is too old for it
   */
  public record Index(
      IndexDefinition definition,
      int pages,
      int height,
      Statistics statistics,
      boolean searchable) {}
}
