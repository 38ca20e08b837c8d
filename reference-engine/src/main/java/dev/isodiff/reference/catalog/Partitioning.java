package dev.isodiff.reference.catalog;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a table's rows are divided among its partitions (PostgreSQL's {@code PartitionDesc}). */
public final class Partitioning {
  /**
   * Keys that all go to one place, which may be no partition. That is one value of a list, or in a
   * range those from {@code low} up to {@code high}, where null is infinite.
   */
  public record Cell(
      Kind kind,
      @Nullable Object low,
      @Nullable Object high,
      CatalogObject.@Nullable Partition partition) {}

  /** {@code OTHER} is every value that no list names. */
  public enum Kind {
    VALUE,
    INTERVAL,
    OTHER,
    NULL
  }

  private final CatalogObject.PartitionKey key;
  private final Comparator<Object> order;
  private final List<Cell> cells = new ArrayList<>();
  private final CatalogObject.@Nullable Partition fallback;

  Partitioning(
      CatalogObject.PartitionKey key, Type type, List<CatalogObject.Partition> partitions) {
    this.key = key;
    this.order = type.comparator();
    this.fallback =
        partitions.stream().filter(CatalogObject.Partition::isDefault).findAny().orElse(null);
    CatalogObject.Partition forNull = fallback;
    for (CatalogObject.Partition partition : partitions) {
      if (key.byList()) {
        partition.values().stream()
            .filter(Objects::nonNull)
            .forEach(value -> cells.add(new Cell(Kind.VALUE, value, value, partition)));
        forNull = partition.values().stream().anyMatch(Objects::isNull) ? partition : forNull;
      } else if (!partition.isDefault()) {
        cells.add(
            new Cell(
                Kind.INTERVAL, partition.values().get(0), partition.values().get(1), partition));
      }
    }
    cells.sort(Comparator.comparing(Cell::low, Comparator.nullsFirst(order)));
    if (!key.byList()) {
      addGaps();
    }
    cells.add(new Cell(Kind.NULL, null, null, forNull));
    if (key.byList()) {
      cells.add(new Cell(Kind.OTHER, null, null, fallback));
    }
  }

  private void addGaps() {
    Object end = null;
    List<Cell> taken = List.copyOf(cells);
    for (Cell cell : taken) {
      if (cell.low != null && (end == null || order.compare(end, cell.low) < 0)) {
        cells.add(new Cell(Kind.INTERVAL, end, cell.low, fallback));
      }
      end = cell.high;
    }
    if (end != null || taken.isEmpty()) {
      cells.add(new Cell(Kind.INTERVAL, end, null, fallback));
    }
  }

  public CatalogObject.PartitionKey key() {
    return key;
  }

  public Comparator<Object> order() {
    return order;
  }

  public List<Cell> cells() {
    return cells;
  }

  public CatalogObject.@Nullable Partition defaultPartition() {
    return fallback;
  }

  public List<CatalogObject.Partition> partitions() {
    return partitionsOf(cells);
  }

  /** In the order of their bounds, with the default partition last. */
  public List<CatalogObject.Partition> partitionsOf(List<Cell> some) {
    Set<CatalogObject.@Nullable Partition> wanted =
        some.stream().map(Cell::partition).collect(Collectors.toSet());
    return cells.stream()
        .map(Cell::partition)
        .filter(Objects::nonNull)
        .filter(wanted::contains)
        .distinct()
        .sorted(Comparator.comparing(CatalogObject.Partition::isDefault))
        .toList();
  }

  public Cell cellOf(@Nullable Object value) {
    WorkMeter.charge(cells.size());
    return cells.stream()
        .filter(cell -> value == null ? cell.kind == Kind.NULL : holds(cell, value))
        .findFirst()
        .orElseThrow();
  }

  private boolean holds(Cell cell, Object value) {
    return switch (cell.kind) {
      case VALUE -> order.compare(cell.low, value) == 0;
      case INTERVAL ->
          (cell.low == null || order.compare(cell.low, value) <= 0)
              && (cell.high == null || order.compare(value, cell.high) < 0);
      case OTHER -> true;
      case NULL -> false;
    };
  }

  /** The partition that takes the row, if any. */
  public CatalogObject.@Nullable Partition route(@Nullable Object[] row) {
    return cellOf(row[key.column()]).partition;
  }
}
