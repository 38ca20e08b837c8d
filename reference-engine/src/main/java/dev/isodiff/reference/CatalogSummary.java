package dev.isodiff.reference;

import java.util.List;
import java.util.Set;

/** What a client of PostgreSQL would read from the system catalogs about keys and defaults. */
public record CatalogSummary(List<TableEntry> tables, List<SequenceEntry> sequences) {
  /**
   * A table.
   *
   * @param sequenceColumns the serial and identity columns
   * @param computedColumns those with another default that is not immutable
   */
  public record TableEntry(
      String name,
      List<Set<String>> uniqueKeys,
      Set<String> sequenceColumns,
      Set<String> computedColumns) {}

  /** A sequence, with the number that it gives next and the last that it can give. */
  public record SequenceEntry(String name, long next, long increment, long last) {}
}
