package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds constraints to one locked table, and checks its rows against them. */
record ConstraintCommands(Backend backend, int oid) {
  /** In PostgreSQL's order, which decides the names and which index reports a duplicate. */
  void addAll(List<Constraint> constraints, boolean tableIsNew) {
    List<Constraint.Key> keys = new ArrayList<>();
    for (Constraint constraint : constraints) {
      if (constraint instanceof Constraint.NotNull notNull) {
        setNotNull(notNull.column(), notNull.name());
      } else if (constraint instanceof Constraint.Check check) {
        addCheck(check, tableIsNew);
      } else if (constraint instanceof Constraint.Key key) {
        keys.add(key.primary() ? 0 : keys.size(), key);
      }
    }
    List<Constraint.Key> added = new ArrayList<>();
    for (Constraint.Key key : keys) {
      if (key.primary()
          || key.name() != null
          || added.stream().noneMatch(other -> repeats(key, other))) {
        addKey(key);
        added.add(key);
      }
    }
    for (Constraint constraint : constraints) {
      if (constraint instanceof Constraint.Exclusion exclusion) {
        new IndexCommands(backend).addExclusion(table(), exclusion);
      }
    }
    for (Constraint constraint : constraints) {
      if (constraint instanceof Constraint.ForeignKey key) {
        new ForeignKeyCommands(backend).add(table(), key, !tableIsNew && !key.notValid());
      }
    }
  }

  private static boolean repeats(Constraint.Key key, Constraint.Key other) {
    return key.columns().equals(other.columns())
        && key.include().equals(other.include())
        && key.nullsNotDistinct() == other.nullsNotDistinct()
        && key.deferral() == other.deferral();
  }

  void setNotNull(String columnName, @Nullable String name) {
    Table table = table();
    int position = table.definition().require(columnName);
    TableColumn column = table.definition().column(position);
    if (column.notNull() == null) {
      String chosen =
          name != null ? name : ColumnBuilder.notNullName(table.definition(), columnName);
      redefine(table.definition().withColumn(position, column.withNotNull(chosen)));
      requireNoNulls(position);
    }
  }

  void requireNoNulls(int position) {
    Table table = table();
    for (@Nullable Object[] row : TableRewrite.currentRows(backend, table)) {
      if (row[position] == null) {
        throw SqlState.NOT_NULL_VIOLATION.error(
            "column \"%s\" of relation \"%s\" contains null values"
                .formatted(table.definition().column(position).name(), table.name()));
      }
    }
  }

  private void addCheck(Constraint.Check check, boolean tableIsNew) {
    Table table = table();
    TableDefinition definition = table.definition();
    Expr condition =
        new StandaloneExpressionBinder(backend, definition)
            .condition(check.condition(), Clause.CHECK, "CHECK");
    Set<String> columns = new HashSet<>();
    condition.forEachColumn(field -> columns.add(definition.column(field.column()).name()));
    String name = check.name();
    if (name == null) {
      name =
          DefaultNames.forConstraint(
              backend.catalog(),
              table.name(),
              columns.size() == 1 ? List.copyOf(columns) : List.of(),
              "check");
    }
    if (tableIsNew && DefaultNames.constraintsOf(table).contains(name)) {
      throw SqlState.DUPLICATE_OBJECT.error("check constraint \"" + name + "\" already exists");
    }
    DefaultNames.requireFreeConstraint(table, name);
    TableDefinition.Check added = new TableDefinition.Check(name, condition);
    redefine(
        definition.withChecks(
            Stream.concat(definition.checks().stream(), Stream.of(added)).toList()));
    if (!check.notValid()) {
      validate(added);
    }
  }

  void validate(TableDefinition.Check check) {
    Table table = table();
    for (@Nullable Object[] row : TableRewrite.currentRows(backend, table)) {
      if (Boolean.FALSE.equals(check.condition().evaluate(Frame.of(row, backend)))) {
        throw SqlState.CHECK_VIOLATION.error(
            "check constraint \"%s\" of relation \"%s\" is violated by some row"
                .formatted(check.name(), table.name()));
      }
    }
  }

  private void addKey(Constraint.Key key) {
    Table table = table();
    if (key.primary() && table.primaryKey() != null) {
      throw SqlState.INVALID_TABLE_DEFINITION.error(
          "multiple primary keys for table \"" + table.name() + "\" are not allowed");
    }
    List<OrderKey> keys = new ArrayList<>();
    for (String column : key.columns()) {
      OrderKey order = OrderKey.ascending(keyField(table, column));
      if (keys.contains(order)) {
        throw SqlState.DUPLICATE_COLUMN.error(
            "column \"%s\" appears twice in %s constraint"
                .formatted(column, key.primary() ? "primary key" : "unique"));
      }
      keys.add(order);
    }
    String name = key.name();
    if (name == null) {
      List<String> columns =
          key.primary()
              ? List.of()
              : Stream.concat(key.columns().stream(), key.include().stream()).toList();
      name =
          DefaultNames.forRelation(
              backend.catalog(), table.name(), columns, key.primary() ? "pkey" : "key");
    }
    if (backend.catalog().find(name) == null) {
      DefaultNames.requireFreeConstraint(table, name);
    }
    IndexDefinition.Role role =
        key.primary() ? IndexDefinition.Role.PRIMARY_KEY : IndexDefinition.Role.UNIQUE_CONSTRAINT;
    List<ColumnRef> included =
        key.include().stream().map(column -> keyField(table, column)).toList();
    new IndexCommands(backend)
        .add(
            table,
            new IndexDefinition(
                name, role, keys, included, List.of(), key.nullsNotDistinct(), key.deferral()));
    if (key.primary()) {
      key.columns().forEach(column -> setNotNull(column, null));
    }
  }

  /** ADD CONSTRAINT ... USING INDEX, which builds nothing. */
  void adopt(AlterTableAction.AdoptIndex action) {
    Table table = table();
    CatalogObject.StoredIndex index =
        table.indexes().stream()
            .filter(each -> each.name().equals(action.index()))
            .findAny()
            .orElse(null);
    if (index != null && !index.definition().isValid()) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "index \"" + index.name() + "\" is not valid");
    }
    IndexDefinition old = index == null ? null : index.definition();
    if (index == null
        || old == null
        || old.isConstraint()
        || old.referableColumns().isEmpty()
        || old.nullsNotDistinct()
        || old.keys().stream().anyMatch(key -> key.descending() || key.nullsFirst())
        || (action.primary() && table.primaryKey() != null)) {
      throw new Unsupported("USING an index that cannot serve as this constraint");
    }
    String name = Objects.requireNonNullElse(action.name(), old.name());
    if (!name.equals(old.name())) {
      backend.notify(
          NoticeMessage.notice(
              "ALTER TABLE / ADD CONSTRAINT USING INDEX will rename index \"%s\" to \"%s\""
                  .formatted(old.name(), name)));
    }
    DefaultNames.requireFreeConstraint(table, name);
    backend
        .catalog()
        .replace(
            index.with(
                new IndexDefinition(
                    name,
                    action.primary()
                        ? IndexDefinition.Role.PRIMARY_KEY
                        : IndexDefinition.Role.UNIQUE_CONSTRAINT,
                    old.keys(),
                    old.included(),
                    List.of(),
                    false,
                    old.deferral())));
    if (action.primary()) {
      old.referableColumns()
          .forEach(position -> setNotNull(table.definition().column(position).name(), null));
    }
  }

  private static ColumnRef keyField(Table table, String column) {
    int position = table.definition().positionOf(column);
    if (position < 0) {
      throw SqlState.UNDEFINED_COLUMN.error(
          "column \"" + column + "\" named in key does not exist");
    }
    return table.definition().field(0, position);
  }

  Table table() {
    return backend.catalog().table(oid);
  }

  void redefine(TableDefinition definition) {
    backend.catalog().replace(table().stored().with(definition));
  }
}
