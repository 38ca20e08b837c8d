package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * ALTER COLUMN ... TYPE. It rewrites the table unless every stored value is already right. The
 * indexes and foreign keys on the column are made anew, and so act after the others from then on.
 */
record TypeChange(Backend backend, ConstraintCommands constraints, Table table, int position) {
  void apply(AlterTableAction.SetType action) {
    TableDefinition definition = table.definition();
    TableColumn column = definition.column(position);
    if (column.origin() != TableColumn.Origin.PLAIN || definition.generatesFrom(position)) {
      throw new Unsupported(
          "changing the type of an identity or generated column, or of its input");
    }
    if (backend.catalog().isNewerThanSnapshot(table)) {
      // PostgreSQL reads the constraints through the old snapshot, and may end in an internal
      // error.
      throw new Unsupported(
          "changing a column's type in a table that was altered after the snapshot");
    }
    Type type =
        ColumnBuilder.storable(column.name(), Binder.typeOf(action.type(), backend.catalog()));
    if (type.user() instanceof UserType.Domain
        || column.type().user() instanceof UserType.Domain
        || table.indexes().stream().anyMatch(index -> !index.definition().isSearchable())) {
      throw new Unsupported(
          "changing a column's type to or from a domain, or beside an exclusion constraint or an invalid index");
    }
    ColumnRef before = definition.field(0, position);
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, definition);
    Expr value =
        binder.assignable(
            action.using() == null ? before : binder.bind(action.using(), Clause.TRANSFORM), type);
    if (value == null) {
      throw cannotCast(action.using() == null ? "" : "result of USING clause for ", column, type);
    }
    Expr oldDefault =
        column.expression() instanceof CastExpr cast ? cast.operand() : column.expression();
    Expr newDefault = oldDefault == null ? null : binder.assignable(oldDefault, type);
    if (oldDefault != null && newDefault == null) {
      throw cannotCast("default for ", column, type);
    }
    boolean rewrites =
        !value.stripRelabel().equals(before)
            && !(action.using() == null && onlyWidens(column.type(), type));
    ColumnRef after = new ColumnRef(0, position, type);
    UnaryOperator<Expr> retype = each -> binder.retyped(each, before, after);
    List<IndexDefinition> indexes =
        table.indexes().stream().map(index -> index.definition().mapExpressions(retype)).toList();
    TableColumn retyped =
        new TableColumn(
            column.name(),
            type,
            column.origin(),
            newDefault,
            column.notNull(),
            rewrites ? null : column.missing());
    TableDefinition changed =
        definition
            .withColumn(position, retyped)
            .withChecks(
                definition.checks().stream()
                    .map(
                        check ->
                            new TableDefinition.Check(
                                check.name(), retype.apply(check.condition())))
                    .toList());

    List<CatalogObject.ForeignKey> foreignKeys =
        table.foreignKeys().stream().filter(this::usesColumn).toList();
    CascadingDrop removal = new CascadingDrop(backend);
    foreignKeys.forEach(key -> backend.catalog().lockTable(key.child(), LockMode.ACCESS_EXCLUSIVE));
    foreignKeys.forEach(removal::add);
    removal.run(null, false);
    if (rewrites) {
      rewrite(changed, value, indexes);
    } else {
      constraints.redefine(changed);
      for (int i = 0; i < indexes.size(); i++) {
        backend.catalog().replace(table.indexes().get(i).with(indexes.get(i)));
      }
    }
    foreignKeys.forEach(key -> new ForeignKeyCommands(backend).restore(key, rewrites));
  }

  private void rewrite(TableDefinition changed, Expr value, List<IndexDefinition> indexes) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (@Nullable Object[] old : TableRewrite.currentRows(backend, table)) {
      @Nullable Object[] row = old.clone();
      row[position] = value.evaluate(Frame.of(old, backend));
      rows.add(row);
    }
    CascadingDrop removal = new CascadingDrop(backend);
    table.indexes().stream()
        .filter(index -> index.definition().usedColumns().get(position))
        .forEach(removal::add);
    removal.run(null, false);
    TableRewrite.replace(backend, constraints.table(), changed, rows);
    if (changed.column(position).notNull() != null) {
      constraints.requireNoNulls(position);
    }
    ColumnRef field = changed.field(0, position);
    changed.checks().stream()
        .filter(check -> check.condition().contains(field::equals))
        .forEach(constraints::validate);
    indexes.stream()
        .filter(index -> index.usedColumns().get(position))
        .sorted(Comparator.comparing(index -> !index.isConstraint()))
        .forEach(index -> new IndexCommands(backend).add(constraints.table(), index));
  }

  private boolean usesColumn(CatalogObject.ForeignKey key) {
    return (key.child() == table.oid() && key.childColumns().contains(position))
        || table.indexes().stream()
            .anyMatch(
                index ->
                    index.oid() == key.index() && index.definition().usedColumns().get(position));
  }

  private static boolean onlyWidens(Type from, Type to) {
    boolean limitOnly =
        from.is(TypeKind.VARCHAR) || (from.is(TypeKind.NUMERIC) && from.scale() == to.scale());
    return limitOnly
        && from.base().equals(to.base())
        && from.precision() != Type.UNLIMITED
        && to.precision() >= from.precision();
  }

  private static SqlError cannotCast(String what, TableColumn column, Type type) {
    return SqlState.DATATYPE_MISMATCH.error(
        what
            + "column \""
            + column.name()
            + "\" cannot be cast automatically to type "
            + type.displayName());
  }
}
