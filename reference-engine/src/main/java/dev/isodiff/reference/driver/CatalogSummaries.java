package dev.isodiff.reference.driver;

import dev.isodiff.reference.CatalogSummary;
import dev.isodiff.reference.CatalogSummary.SequenceEntry;
import dev.isodiff.reference.CatalogSummary.TableEntry;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.SequenceState;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a {@link CatalogSummary} from the catalog. */
final class CatalogSummaries {
  private CatalogSummaries() {}

  static CatalogSummary of(List<CatalogObject> objects) {
    List<TableEntry> tables = new ArrayList<>();
    List<SequenceEntry> sequences = new ArrayList<>();
    for (CatalogObject object : objects) {
      if (object instanceof CatalogObject.StoredTable table) {
        tables.add(describe(table, objects));
      } else if (object instanceof CatalogObject.Sequence sequence) {
        SequenceState.Options options = sequence.state().options();
        long last = options.increment() > 0 ? options.maximum() : options.minimum();
        sequences.add(
            new SequenceEntry(
                sequence.name(), sequence.state().upcoming(), options.increment(), last));
      }
    }
    return new CatalogSummary(tables, sequences);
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
