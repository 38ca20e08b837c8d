package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The writers of one statement's target: the table's own and, if it is partitioned, one for each
 * partition that a row is in or goes to ({@code execPartition.c}).
 */
final class TargetTables {
  private final ExecutorState execution;
  private final Set<Integer> assigned;
  private final TableWriter root;
  private final Map<Integer, TableWriter> partitions;

  /** Takes the columns that the statement's SET names. */
  TargetTables(ExecutorState execution, Table table, Set<Integer> assigned) {
    this.execution = execution;
    this.assigned = assigned;
    this.root = new TableWriter(execution, table, assigned, null);
    this.partitions = table.partitioning() == null ? Map.of() : new HashMap<>();
  }

  /** The table that the statement names, whose statement triggers fire. */
  TableWriter root() {
    return root;
  }

  TableWriter holderOf(RowVersion version) {
    return root.table().partitioning() == null
        ? root
        : route(root.table().definition().rowOf(version));
  }

  /** A partition is locked only when a row goes to it. */
  TableWriter route(@Nullable Object[] row) {
    Partitioning partitioning = root.table().partitioning();
    if (partitioning == null) {
      return root;
    }
    CatalogObject.Partition partition = partitioning.route(row);
    if (partition == null) {
      throw SqlState.CHECK_VIOLATION.error(
          "no partition of relation \"" + root.table().name() + "\" found for row");
    }
    TableWriter writer = partitions.get(partition.table());
    if (writer == null) {
      Table table =
          execution.environment().catalog().lockTable(partition.table(), LockMode.ROW_EXCLUSIVE);
      writer = new TableWriter(execution, requireNonNull(table), assigned, this);
      partitions.put(partition.table(), writer);
    }
    return writer;
  }

  /** The positions of a partition's indexes that stand for those of its parent. */
  List<Integer> arbitersIn(TableWriter writer, List<Integer> arbiters) {
    if (writer.equals(root)) {
      return arbiters;
    }
    List<IndexDefinition> own =
        writer.table().indexes().stream().map(index -> index.definition().withName("")).toList();
    if (own.stream().filter(index -> index.isUnique() || index.isExclusion()).count()
        != root.table().indexes().stream().filter(index -> index.definition().isUnique()).count()) {
      throw new Unsupported("ON CONFLICT where a partition has a unique index of its own");
    }
    return arbiters.stream()
        .map(
            position -> own.indexOf(root.table().indexes().get(position).definition().withName("")))
        .toList();
  }
}
