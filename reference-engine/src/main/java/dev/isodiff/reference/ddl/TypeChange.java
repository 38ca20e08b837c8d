package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.RowExpressions;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Convert;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.Alteration;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** ALTER COLUMN ... TYPE. It rewrites the table unless every stored value is already right. */
record TypeChange(Backend backend, Constraints constraints, Table table, int position) {
  void apply(Alteration.SetType action) {
    TableDefinition definition = table.definition();
    TableColumn column = definition.column(position);
    Type type = Columns.storable(column.name(), Binder.typeOf(action.type(), backend.schema()));
    Field before = definition.field(0, position);
    Field after = new Field(0, position, type);
    requireSimpleUses(column, type);
    RowExpressions binder = new RowExpressions(backend, definition);
    Expr value =
        binder.assignable(
            action.using() == null ? before : binder.bind(action.using(), Clause.TRANSFORM), type);
    if (value == null) {
      throw cannotCast(action.using() == null ? "" : "result of USING clause for ", column, type);
    }
    Expr oldDefault =
        column.expression() instanceof Convert cast ? cast.operand() : column.expression();
    Expr newDefault = oldDefault == null ? null : binder.assignable(oldDefault, type);
    if (oldDefault != null && newDefault == null) {
      throw cannotCast("default for ", column, type);
    }
    boolean rewrites =
        !value.bare().equals(before)
            && !(action.using() == null && onlyWidens(column.type(), type));
    UnaryOperator<Expr> retype =
        each -> each.mapFields(field -> field.equals(before) ? after : field);
    TableDefinition changed =
        definition
            .withColumn(
                position,
                new TableColumn(
                    column.name(),
                    type,
                    column.origin(),
                    newDefault,
                    column.notNull(),
                    rewrites ? null : column.missing()))
            .withChecks(
                definition.checks().stream()
                    .map(
                        check ->
                            new TableDefinition.Check(
                                check.name(), retype.apply(check.condition())))
                    .toList());
    // A foreign key on the column is dropped and made anew, which takes both of its tables.
    for (CatalogObject.ForeignKey key : foreignKeys()) {
      backend.schema().lockTable(key.child(), LockMode.ACCESS_EXCLUSIVE);
      backend.schema().lockTable(key.parent(), LockMode.ACCESS_EXCLUSIVE);
    }
    if (rewrites) {
      Storage.replace(
          backend, table, changed, converted(value), index -> index.mapExpressions(retype));
      if (column.notNull() != null) {
        constraints.requireNoNulls(position);
      }
      changed.checks().stream()
          .filter(check -> check.condition().contains(after::equals))
          .forEach(constraints::validate);
      foreignKeys().stream()
          .filter(key -> !key.declaration().notValid())
          .forEach(new ForeignKeys(backend)::validate);
    } else {
      constraints.redefine(changed);
      table
          .indexes()
          .forEach(
              index ->
                  backend.schema().replace(index.with(index.definition().mapExpressions(retype))));
    }
  }

  private List<@Nullable Object[]> converted(Expr value) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (@Nullable Object[] old : Storage.currentRows(backend, table)) {
      @Nullable Object[] row = old.clone();
      row[position] = value.evaluate(Frame.of(old, backend));
      rows.add(row);
    }
    return rows;
  }

  private static boolean onlyWidens(Type from, Type to) {
    boolean limitOnly =
        from.is(Kind.VARCHAR) || (from.is(Kind.NUMERIC) && from.scale() == to.scale());
    return limitOnly
        && from.base().equals(to.base())
        && from.precision() != Type.UNLIMITED
        && to.precision() >= from.precision();
  }

  /** PostgreSQL parses dependent expressions anew; we keep them only where that changes nothing. */
  private void requireSimpleUses(TableColumn column, Type type) {
    TableDefinition definition = table.definition();
    Field field = definition.field(0, position);
    Stream<Expr> computed =
        Stream.concat(
            definition.checks().stream().map(TableDefinition.Check::condition),
            table.indexes().stream()
                .flatMap(
                    index ->
                        Stream.concat(
                            Order.keys(index.definition().keys()).stream(),
                            index.definition().predicate().stream()))
                .filter(each -> !(each instanceof Field)));
    boolean alike =
        column.type().base().equals(type.base())
            || (isPlainText(column.type()) && isPlainText(type))
            || (column.type().kind().isInteger() && type.kind().isInteger());
    if ((!alike && !foreignKeys().isEmpty())
        || column.origin() != TableColumn.Origin.PLAIN
        || definition.generatesFrom(position)
        || (!alike && computed.anyMatch(each -> each.contains(field::equals)))) {
      throw new Unsupported(
          "changing the type of a column that a foreign key or an expression uses");
    }
  }

  private List<CatalogObject.ForeignKey> foreignKeys() {
    return table.foreignKeys().stream()
        .filter(
            key ->
                (key.child() == table.oid() && key.childColumns().contains(position))
                    || (key.parent() == table.oid() && key.parentColumns().contains(position)))
        .toList();
  }

  private static boolean isPlainText(Type type) {
    return type.is(Kind.TEXT) || type.is(Kind.VARCHAR);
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
