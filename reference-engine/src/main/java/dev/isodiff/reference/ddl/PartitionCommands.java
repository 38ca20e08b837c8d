package dev.isodiff.reference.ddl;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.system.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes partitioned tables, and creates, attaches and detaches their partitions. */
record PartitionCommands(Backend backend) {
  void createPartitioned(DdlStatement.CreatePartitioned statement) {
    DdlStatement.CreateTable plain = statement.table();
    CatalogView catalog = backend.catalog();
    if (plain.ifNotExists() && DdlDispatcher.skipsExisting(backend, plain.name())) {
      return;
    }
    new TableCommands(backend)
        .create(
            new DdlStatement.CreateTable(
                plain.name(), false, plain.columns(), List.of(), List.of()));
    Table table = catalog.openTable(plain.name(), LockMode.ACCESS_EXCLUSIVE);
    int position = table.definition().positionOf(statement.column());
    if (position < 0) {
      throw SqlState.UNDEFINED_COLUMN.error(
          "column \"" + statement.column() + "\" named in partition key does not exist");
    }
    TableColumn column = table.definition().column(position);
    if (column.origin() == TableColumn.Origin.GENERATED
        || !column.type().isOrdered()
        || column.type().isArray()) {
      throw new Unsupported("partitions by this kind of column");
    }
    catalog.create(
        new CatalogObject.PartitionKey(
            catalog.assignOid(), table.name(), table.oid(), position, statement.byList()));
    catalog
        .all(CatalogObject.SqlFunction.class)
        .forEach(function -> catalog.refuseOnly(function.declaration().body()));
    new ConstraintCommands(backend, table.oid()).addAll(plain.constraints(), true);
  }

  void createPartition(DdlStatement.CreatePartition statement) {
    if (statement.ifNotExists() && DdlDispatcher.skipsExisting(backend, statement.name())) {
      return;
    }
    Table parent = backend.catalog().openTable(statement.parent(), LockMode.ACCESS_EXCLUSIVE);
    DdlDispatcher.requireNoPendingTriggers(backend, parent, "CREATE TABLE .. PARTITION OF");
    if (parent.partitioning() == null) {
      throw SqlState.INVALID_OBJECT_DEFINITION.error(
          "\"" + parent.name() + "\" is not partitioned");
    }
    TableDefinition definition =
        TableCommands.withOptions(
            parent.definition().withName(statement.name()), statement.options(), false);
    CatalogObject.StoredTable stored =
        CatalogObject.StoredTable.empty(backend.catalog().assignOid(), definition);
    backend.catalog().create(stored);
    attach(parent, backend.catalog().assemble(stored), statement.bound());
  }

  /** ATTACH blocks nobody who uses the parent's other partitions, except the default one. */
  void move(DdlStatement.MovePartition statement) {
    CatalogView catalog = backend.catalog();
    DdlStatement.PartitionBound bound = statement.bound();
    Table parent =
        catalog.openTable(
            statement.parent(),
            bound == null ? LockMode.ACCESS_EXCLUSIVE : LockMode.SHARE_UPDATE_EXCLUSIVE);
    DdlDispatcher.requireNoPendingTriggers(backend, parent, "ALTER TABLE");
    if (parent.partitioning() == null) {
      throw new Unsupported("ATTACH or DETACH on a table that is not partitioned");
    }
    lockDefault(parent);
    Table table = catalog.openTable(statement.name(), LockMode.ACCESS_EXCLUSIVE);
    CatalogObject.Partition partition = table.partition();
    if (bound == null) {
      if (partition == null || partition.parent() != parent.oid()) {
        throw SqlState.UNDEFINED_TABLE.error(
            "relation \"%s\" is not a partition of relation \"%s\""
                .formatted(table.name(), parent.name()));
      }
      if (parent.definition().columns().stream().anyMatch(TableColumn::isIdentity)) {
        throw new Unsupported("detaching a partition with an identity column");
      }
      catalog.drop(partition);
    } else if (partition != null) {
      throw SqlState.WRONG_OBJECT_TYPE.error("\"" + table.name() + "\" is already a partition");
    } else if (table.partitioning() != null || !layoutOf(table).equals(layoutOf(parent))) {
      throw new Unsupported(
          "attaching a table whose columns or checks are not exactly its parent's");
    } else {
      attach(parent, table, bound);
    }
  }

  private static List<?> layoutOf(Table table) {
    return List.of(
        table.definition().checks(),
        table.definition().columns().stream()
            .map(each -> List.of(each.name(), each.type(), each.origin(), each.notNull() == null))
            .toList());
  }

  @Nullable Table lockDefault(Table parent) {
    CatalogObject.Partition fallback = requireNonNull(parent.partitioning()).defaultPartition();
    return fallback == null
        ? null
        : backend.catalog().lockTable(fallback.table(), LockMode.ACCESS_EXCLUSIVE);
  }

  private void attach(Table parent, Table table, DdlStatement.PartitionBound bound) {
    CatalogView catalog = backend.catalog();
    Table fallback = lockDefault(parent);
    List<@Nullable Object> values = valuesOf(bound, parent);
    requireNoOverlap(table.name(), values, requireNonNull(parent.partitioning()));
    CatalogObject.Partition partition =
        new CatalogObject.Partition(
            catalog.assignOid(), table.name(), table.oid(), parent.oid(), values);
    catalog.create(partition);
    Partitioning now = requireNonNull(catalog.table(parent.oid()).partitioning());
    Predicate<@Nullable Object[]> belongs = row -> partition.equals(now.route(row));
    for (CatalogObject.StoredIndex index : parent.indexes()) {
      cloneIndex(catalog.table(table.oid()), index.definition());
    }
    if (!TableRewrite.currentRows(backend, table).stream().allMatch(belongs)) {
      throw SqlState.CHECK_VIOLATION.error(
          "partition constraint of relation \"" + table.name() + "\" is violated by some row");
    }
    if (fallback != null
        && TableRewrite.currentRows(backend, fallback).stream().anyMatch(belongs)) {
      throw SqlState.CHECK_VIOLATION.error(
          "updated partition constraint for default partition \""
              + fallback.name()
              + "\" would be violated by some row");
    }
  }

  private List<@Nullable Object> valuesOf(DdlStatement.PartitionBound bound, Table parent) {
    CatalogObject.PartitionKey key = requireNonNull(parent.partitioning()).key();
    if (!bound.values().isEmpty() && bound.isList() != key.byList()) {
      throw SqlState.INVALID_TABLE_DEFINITION.error(
          "invalid bound specification for a " + (key.byList() ? "list" : "range") + " partition");
    }
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, null);
    List<@Nullable Object> values = new ArrayList<>();
    for (Expression written : bound.values()) {
      if (!key.byList()
          && written.equals(
              new Expression.Column(null, values.isEmpty() ? "minvalue" : "maxvalue"))) {
        values.add(null);
        continue;
      }
      Expr value =
          written instanceof Expression.Column
              ? null
              : binder.assignable(
                  binder.bind(written, Clause.DEFAULT),
                  parent.definition().column(key.column()).type());
      Object datum = value == null ? null : value.evaluate(new Frame(0, backend));
      if (value == null || (datum == null && !key.byList())) {
        throw new Unsupported("this bound of a partition");
      }
      values.add(datum);
    }
    return key.byList() ? values.stream().distinct().toList() : values;
  }

  private static void requireNoOverlap(
      String name, List<@Nullable Object> values, Partitioning partitioning) {
    CatalogObject.Partition fallback = partitioning.defaultPartition();
    if (values.isEmpty() && fallback != null) {
      throw SqlState.INVALID_OBJECT_DEFINITION.error(
          "partition \"%s\" conflicts with existing default partition \"%s\""
              .formatted(name, fallback.name()));
    }
    Stream<Partitioning.Cell> met = values.stream().map(partitioning::cellOf);
    if (!partitioning.key().byList() && !values.isEmpty()) {
      if (!isBelow(values.get(0), values.get(1), partitioning)) {
        throw SqlState.INVALID_OBJECT_DEFINITION.error(
            "empty range bound specified for partition \"" + name + "\"");
      }
      met =
          partitioning.cells().stream()
              .filter(
                  cell ->
                      isBelow(cell.low(), values.get(1), partitioning)
                          && isBelow(values.get(0), cell.high(), partitioning));
    }
    met.map(Partitioning.Cell::partition)
        .filter(Objects::nonNull)
        .filter(other -> !other.isDefault())
        .findFirst()
        .ifPresent(
            other -> {
              throw SqlState.INVALID_OBJECT_DEFINITION.error(
                  "partition \"%s\" would overlap partition \"%s\"".formatted(name, other.name()));
            });
  }

  private static boolean isBelow(
      @Nullable Object low, @Nullable Object high, Partitioning partitioning) {
    return low == null || high == null || partitioning.order().compare(low, high) < 0;
  }

  /** Gives each partition an index like the one that its parent is about to get. */
  void propagateIndex(Table parent, IndexDefinition definition) {
    if (definition.isExclusion()
        || !OrderKey.keys(definition.keys()).stream().allMatch(ColumnRef.class::isInstance)) {
      throw new Unsupported(
          "an exclusion constraint, or an index on expressions, on a partitioned table");
    }
    List<Table> partitions = backend.catalog().lockPartitions(parent, LockMode.SHARE);
    Expr key = parent.definition().field(0, requireNonNull(parent.partitioning()).key().column());
    if (definition.isUnique() && !OrderKey.keys(definition.keys()).contains(key)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "unique constraint on partitioned table must include all partitioning columns");
    }
    partitions.forEach(partition -> cloneIndex(partition, definition));
  }

  private void cloneIndex(Table partition, IndexDefinition definition) {
    if (partition.indexes().stream()
        .anyMatch(index -> index.definition().withName("").equals(definition.withName("")))) {
      return;
    }
    boolean primary = definition.role() == IndexDefinition.Role.PRIMARY_KEY;
    if (partition.indexes().stream()
            .anyMatch(index -> index.definition().keys().equals(definition.keys()))
        || (primary && partition.primaryKey() != null)) {
      throw new Unsupported("a partition whose index differs from its parent's");
    }
    List<String> columns =
        primary
            ? List.of()
            : Stream.concat(
                    OrderKey.keys(definition.keys()).stream(), definition.included().stream())
                .map(field -> partition.definition().column(((ColumnRef) field).column()).name())
                .toList();
    String name =
        DefaultNames.forRelation(
            backend.catalog(),
            partition.name(),
            columns,
            primary ? "pkey" : definition.isConstraint() ? "key" : "idx");
    new IndexCommands(backend).add(partition, definition.withName(name));
  }

  /** For a command that would have to reach from a parent to its partitions, or back. */
  static void refuse(Table table, String command) {
    if (table.takesPartInPartitioning()) {
      throw new Unsupported(command + " on a partitioned table or a partition");
    }
  }
}
