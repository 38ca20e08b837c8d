package dev.isodiff.reference;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Counter;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a client of PostgreSQL would read from the system catalogs about keys and defaults. */
public record Definitions(List<TableEntry> tables, List<SequenceEntry> sequences) {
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

  static Definitions of(List<CatalogObject> objects) {
    List<TableEntry> tables = new ArrayList<>();
    List<SequenceEntry> sequences = new ArrayList<>();
    for (CatalogObject object : objects) {
      if (object instanceof CatalogObject.StoredTable table) {
        tables.add(describe(table, objects));
      } else if (object instanceof CatalogObject.Sequence sequence) {
        Counter.Rules rules = sequence.counter().rules();
        long last = rules.increment() > 0 ? rules.maximum() : rules.minimum();
        sequences.add(
            new SequenceEntry(
                sequence.name(), sequence.counter().upcoming(), rules.increment(), last));
      }
    }
    return new Definitions(tables, sequences);
  }

  private static TableEntry describe(CatalogObject.StoredTable table, List<CatalogObject> objects) {
    TableDefinition definition = table.definition();
    List<Set<String>> keys = new ArrayList<>();
    Set<String> counted = new HashSet<>();
    for (CatalogObject object : objects) {
      if (object instanceof CatalogObject.StoredIndex index && index.table() == table.oid()) {
        List<Integer> key = index.definition().referableColumns();
        if (!key.isEmpty()) {
          keys.add(
              key.stream().map(it -> definition.column(it).name()).collect(Collectors.toSet()));
        }
      } else if (object instanceof CatalogObject.Sequence sequence
          && sequence.ownerTable() == table.oid()) {
        counted.add(definition.column(sequence.ownerColumn()).name());
      }
    }
    Set<String> computed = new HashSet<>();
    for (int position : definition.livePositions()) {
      TableColumn column = definition.column(position);
      if (!counted.contains(column.name())
          && column.defaultValue().volatility() != Volatility.IMMUTABLE) {
        computed.add(column.name());
      }
    }
    return new TableEntry(table.name(), keys, counted, computed);
  }
}
