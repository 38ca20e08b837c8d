package dev.isodiff.reference.ddl;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.exec.modify.ForeignKeyActions;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Creates and validates foreign keys. */
record ForeignKeyCommands(Backend backend) {
  void add(Table child, Constraint.ForeignKey declared, boolean validate) {
    CatalogView catalog = backend.catalog();
    String name =
        declared.name() != null
            ? declared.name()
            : DefaultNames.forConstraint(catalog, child.name(), declared.columns(), "fkey");
    DefaultNames.requireFreeConstraint(child, name);
    Table parent = catalog.openTable(declared.referencedTable(), LockMode.SHARE_ROW_EXCLUSIVE);
    if (child.partitioning() != null || parent.partitioning() != null) {
      throw new Unsupported("a foreign key from or to a partitioned table");
    }
    List<Integer> childColumns = positions(child, declared.columns());
    List<Integer> named = positions(parent, declared.referencedColumns());
    CatalogObject.StoredIndex index = referencedIndex(parent, named);
    List<Integer> parentColumns = named.isEmpty() ? index.definition().referableColumns() : named;
    if (childColumns.size() != parentColumns.size()) {
      throw SqlState.INVALID_FOREIGN_KEY.error(
          "number of referencing and referenced columns for foreign key disagree");
    }
    for (int i = 0; i < childColumns.size(); i++) {
      TableColumn column = child.definition().column(childColumns.get(i));
      Type to = parent.definition().column(parentColumns.get(i)).type().base();
      Type from = column.type().base();
      boolean oneFamily =
          (from.kind().isInteger() && to.kind().isInteger())
              || (from.kind().isString() && to.kind().isString() && !to.is(TypeKind.CHAR))
              || (from.kind().isFloat() && to.kind().isFloat())
              || (from.kind().isDateOrTimestamp() && to.kind().isDateOrTimestamp());
      if (!oneFamily && Casts.find(from, to, Coercion.IMPLICIT) == null) {
        throw SqlState.DATATYPE_MISMATCH.error(
            "foreign key constraint \"" + name + "\" cannot be implemented");
      }
      if (column.origin() == TableColumn.Origin.GENERATED) {
        throw new Unsupported("a foreign key on a generated column");
      }
    }
    CatalogObject.ForeignKey key =
        new CatalogObject.ForeignKey(
            catalog.assignOid(),
            name,
            child.oid(),
            childColumns,
            parent.oid(),
            parentColumns,
            index.oid(),
            declared);
    catalog.create(key);
    if (validate) {
      validate(key);
    }
  }

  /** Makes a dropped key anew, for its tables as they are now. */
  void restore(CatalogObject.ForeignKey key, boolean validate) {
    Table child = backend.catalog().table(key.child());
    Table parent = backend.catalog().table(key.parent());
    Constraint.ForeignKey old = key.declaration();
    Constraint.ForeignKey declared =
        new Constraint.ForeignKey(
            key.name(),
            names(child, key.childColumns()),
            parent.name(),
            names(parent, key.parentColumns()),
            old.matchFull(),
            old.onDelete(),
            old.onUpdate(),
            old.deferral(),
            old.notValid());
    add(child, declared, validate && !old.notValid());
  }

  private static List<String> names(Table table, List<Integer> columns) {
    return columns.stream().map(position -> table.definition().column(position).name()).toList();
  }

  void validate(CatalogObject.ForeignKey key) {
    Table child = backend.catalog().table(key.child());
    Table parent = requireNonNull(backend.catalog().lockTable(key.parent(), LockMode.ROW_SHARE));
    ForeignKeyActions actions = new ForeignKeyActions(backend, key);
    List<Expression> present = new ArrayList<>();
    List<Expression> equal = new ArrayList<>();
    for (int i = 0; i < key.childColumns().size(); i++) {
      Expression ours =
          new Expression.Column(
              "child", child.definition().column(key.childColumns().get(i)).name());
      Expression theirs =
          new Expression.Column(
              "parent", parent.definition().column(key.parentColumns().get(i)).name());
      present.add(new Expression.IsNull(ours, true));
      equal.add(actions.equality(i, theirs, ours));
    }
    Expression hasKey =
        key.declaration().matchFull() ? new Expression.Or(present) : new Expression.And(present);
    Expression hasParent =
        new Expression.Exists(rowsOf(parent, "parent", new Expression.And(equal)));
    Query orphans =
        rowsOf(child, "child", new Expression.And(List.of(hasKey, new Expression.Not(hasParent))));
    if (backend.runForConstraint(orphans, List.of(), true) instanceof StatementResult.Rows found
        && !found.rows().isEmpty()) {
      throw actions.missingParent();
    }
  }

  private static Query rowsOf(Table table, String alias, Expression where) {
    FromItem from = new FromItem.Table(table.name(), new FromItem.Alias(alias, List.of()));
    return Query.of(
        new Query.Select(false, List.of(), List.of(), List.of(from), where, List.of(), null));
  }

  private static List<Integer> positions(Table table, List<String> columns) {
    for (String column : columns) {
      if (table.definition().positionOf(column) < 0) {
        throw SqlState.UNDEFINED_COLUMN.error(
            "column \"" + column + "\" referenced in foreign key constraint does not exist");
      }
    }
    return columns.stream().map(table.definition()::positionOf).toList();
  }

  private static CatalogObject.StoredIndex referencedIndex(Table parent, List<Integer> columns) {
    CatalogObject.StoredIndex index =
        columns.isEmpty()
            ? parent.primaryKey()
            : parent.indexes().stream()
                .filter(
                    each ->
                        each.definition().referableColumns().stream()
                            .sorted()
                            .toList()
                            .equals(columns.stream().sorted().toList()))
                .filter(each -> each.definition().isValid())
                .min(Comparator.comparing(each -> each.definition().isDeferrable()))
                .orElse(null);
    String table = " for referenced table \"" + parent.name() + "\"";
    if (index == null) {
      throw columns.isEmpty()
          ? SqlState.UNDEFINED_OBJECT.error("there is no primary key" + table)
          : SqlState.INVALID_FOREIGN_KEY.error(
              "there is no unique constraint matching given keys" + table);
    }
    if (index.definition().isDeferrable()) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "cannot use a deferrable "
              + (columns.isEmpty() ? "primary key" : "unique constraint")
              + table);
    }
    return index;
  }
}
