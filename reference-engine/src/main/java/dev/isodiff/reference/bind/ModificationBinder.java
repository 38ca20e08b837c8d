package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.CurrentOf;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.Modification;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.SelectItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Binds UPDATE and DELETE, and the parts that INSERT shares with them. */
final class ModificationBinder {
  private final BindState binding;

  ModificationBinder(BindState binding) {
    this.binding = binding;
  }

  Modification bind(DataStatement statement, @Nullable Scope outer) {
    binding.changesRows = true;
    WithBinder.Bound with =
        new WithBinder(binding).bind(statement.with(), Scope.under(outer, binding));
    if (statement instanceof DataStatement.Update update) {
      return updateOrDelete(
          with,
          ChangeTarget.open(update.table(), update.alias(), true, "update", binding),
          update.from(),
          update.where(),
          update.returning(),
          update.assignments());
    }
    if (statement instanceof DataStatement.Delete delete) {
      return updateOrDelete(
          with,
          ChangeTarget.open(delete.table(), delete.alias(), true, "delete from", binding),
          delete.using(),
          delete.where(),
          delete.returning(),
          null);
    }
    if (statement instanceof DataStatement.Merge merge) {
      return new MergeBinder(binding, this, merge).bind(with);
    }
    DataStatement.Insert insert = (DataStatement.Insert) statement;
    DataStatement.OnConflict upsert = insert.onConflict();
    boolean infers = upsert != null && (!upsert.keys().isEmpty() || upsert.constraint() != null);
    return new InsertBinder(
            binding,
            this,
            insert,
            ChangeTarget.open(insert.table(), insert.alias(), infers, "insert into", binding))
        .bind(with);
  }

  private Modification updateOrDelete(
      WithBinder.Bound with,
      ChangeTarget target,
      List<FromItem> items,
      @Nullable Expression where,
      List<SelectItem> returning,
      @Nullable List<DataStatement.Assignment> assignments) {
    RowSource.TableSource table = target.table();
    FromBinder.Relations from = new FromBinder(binding, List.of()).bindAll(items, with.scope());
    Scope scope = with.scope().with(List.of(target.item())).with(from.entries());
    List<Expr> conditions =
        where instanceof Expression.CurrentOf current
            ? List.of(currentOf(current, target))
            : new ExpressionBinder(binding, scope, Clause.WHERE).conditions(where, "WHERE");
    BoundQuery.TargetList output = returning(returning, scope);
    JoinTree joinTree =
        JoinTree.of(table)
            .plus(from.joinTree(), JoinTree.JoinType.INNER, conditions)
            .where(target.conditions());
    return new Modification.UpdateOrDelete(
        with.ctes(),
        table,
        joinTree.reduceOuterJoins(),
        assignments == null ? null : assignments(assignments, target, scope),
        output);
  }

  private Expr currentOf(Expression.CurrentOf current, ChangeTarget target) {
    if (target.view() != null) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("WHERE CURRENT OF on a view is not implemented");
    }
    binding.reusable = false;
    Table table =
        binding.backend.catalog().openTable(target.definition().name(), LockMode.ROW_EXCLUSIVE);
    return new CurrentOf(
        target.table().slot(), binding.backend.currentRowOf(current.cursor(), table));
  }

  BoundQuery.TargetList returning(List<SelectItem> targets, Scope scope) {
    SelectList list =
        new SelectList(new ExpressionBinder(binding, scope, Clause.RETURNING), targets);
    list.values().replaceAll(binding::typed);
    return list.output();
  }

  Modification.Assignments assignments(
      List<DataStatement.Assignment> assignments, ChangeTarget target, Scope scope) {
    ExpressionBinder binder = new ExpressionBinder(binding, scope, Clause.UPDATE);
    List<String> columns = new ArrayList<>();
    List<@Nullable Expr> values = new ArrayList<>();
    List<QueryBlock> rowQueries = new ArrayList<>();
    for (DataStatement.Assignment assignment : assignments) {
      if (assignment instanceof DataStatement.SetColumn single) {
        if (single.field() != null) {
          target.positionOf(single.column(), "update");
          throw new Unsupported("assigning to a field of a column");
        }
        columns.add(single.column());
        values.add(valueOrDefault(single.value(), binder));
      } else if (assignment instanceof DataStatement.SetColumns several) {
        columns.addAll(several.columns());
        if (several.source() instanceof Expression.Row row) {
          row.fields().forEach(field -> values.add(valueOrDefault(field, binder)));
        } else if (several.source() instanceof Expression.Subquery subquery) {
          QueryBlock block = binder.subquery(subquery.query());
          rowQueries.add(block);
          values.addAll(block.output().fields());
        } else {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(
              "source for a multiple-column UPDATE item must be a sub-SELECT or ROW() expression");
        }
        if (columns.size() != values.size()) {
          throw SqlState.SYNTAX_ERROR.error("number of columns does not match number of values");
        }
      }
    }
    return newRow(target, columns, values, rowQueries);
  }

  /** Null stands for DEFAULT. */
  static @Nullable Expr valueOrDefault(Expression value, ExpressionBinder binder) {
    return value instanceof Expression.Default ? null : binder.bind(value);
  }

  private Modification.Assignments newRow(
      ChangeTarget target,
      List<String> columns,
      List<@Nullable Expr> values,
      List<QueryBlock> rowQueries) {
    TableDefinition definition = target.definition();
    List<Expr> row = new ArrayList<>();
    while (row.size() < definition.columns().size()) {
      row.add(
          definition.column(row.size()).isDropped()
              ? definition.column(row.size()).defaultValue()
              : definition.field(target.table().slot(), row.size()));
    }
    Set<Integer> assigned = new TreeSet<>();
    for (int i = 0; i < columns.size(); i++) {
      if (SystemColumn.named(columns.get(i)) != null) {
        throw SqlState.FEATURE_NOT_SUPPORTED.error(
            "cannot assign to system column \"" + columns.get(i) + "\"");
      }
      int position = target.positionOf(columns.get(i), "update");
      TableColumn column = definition.column(position);
      Expr value = values.get(i);
      row.set(position, stored(value, column));
      if (!assigned.add(position)) {
        throw SqlState.SYNTAX_ERROR.error(
            "multiple assignments to same column \"" + column.name() + "\"");
      }
      if (value != null && column.takesOnlyDefault()) {
        throw SqlState.GENERATED_ALWAYS.error(
            "column \"" + column.name() + "\" can only be updated to DEFAULT");
      }
    }
    return new Modification.Assignments(row, assigned, rowQueries);
  }

  Expr stored(@Nullable Expr value, TableColumn column) {
    return value == null
        ? column.defaultValue()
        : binding.assign(value, column.name(), column.type(), "expression");
  }
}
