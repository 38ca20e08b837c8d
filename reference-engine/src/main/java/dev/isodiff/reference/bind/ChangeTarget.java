package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table that a statement changes, perhaps through views. Models {@code rewriteTargetView}.
 *
 * @param item the columns as the statement names them
 * @param view null if the statement names the table itself
 * @param conditions those of the views
 */
record ChangeTarget(
    NamespaceItem item, RowSource.TableSource table, @Nullable String view, List<Expr> conditions) {
  /** Takes the verb for errors, such as {@code insert into}. */
  static ChangeTarget open(
      String name, @Nullable String alias, boolean searched, String verb, BindState binding) {
    CatalogView catalog = binding.backend.catalog();
    String visible = alias == null ? name : alias;
    if (catalog.open(name, LockMode.ROW_EXCLUSIVE) instanceof CatalogObject.View view) {
      return through(view, visible, searched, verb, binding);
    }
    RowSource.TableSource source =
        binding.use(
            catalog.openTable(name, LockMode.ROW_EXCLUSIVE).stored(),
            LockMode.ROW_EXCLUSIVE,
            searched);
    source.usedColumns().add(-1);
    return new ChangeTarget(NamespaceItem.of(visible, source), source, null, List.of());
  }

  private static ChangeTarget through(
      CatalogObject.View view, String alias, boolean searched, String verb, BindState binding) {
    binding.reusable = false;
    Query query = view.query();
    SqlError notUpdatable =
        SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
            "cannot " + verb + " view \"" + view.name() + "\"");
    if (!(query.body() instanceof Query.Select select)
        || select.distinct()
        || !select.groupBy().isEmpty()
        || select.having() != null
        || !query.with().tables().isEmpty()
        || query.limit() != null
        || query.offset() != null
        || select.from().size() != 1
        || !(select.from().get(0) instanceof FromItem.Table base)) {
      throw notUpdatable;
    }
    if (!query.locking().isEmpty()) {
      throw new Unsupported("changing rows through a view that locks them");
    }
    ChangeTarget inner = open(base.name(), null, searched, verb, binding);
    Scope scope = Scope.under(null, binding).with(List.of(inner.item.renamed(base.alias())));
    QueryLevel level = scope.level();
    level.namedWindows = select.windows();
    Parameters outside = binding.parameters;
    binding.parameters = Parameters.NONE;
    List<Expr> values =
        new SelectList(new ExpressionBinder(binding, scope, Clause.SELECT_LIST), select.targets())
            .values();
    List<Expr> conditions =
        new ArrayList<>(
            new ExpressionBinder(binding, scope, Clause.WHERE).conditions(select.where(), "WHERE"));
    binding.parameters = outside;
    if (!level.aggregates.isEmpty() || !level.windows.isEmpty() || !level.setCalls.isEmpty()) {
      throw notUpdatable;
    }
    conditions.addAll(inner.conditions);
    values.replaceAll(binding::typed);
    return new ChangeTarget(
        NamespaceItem.of(alias, view.columns(), values), inner.table, view.name(), conditions);
  }

  TableDefinition definition() {
    return table.shape().definition();
  }

  /** The position in the table of a column that is to be given a value. */
  int positionOf(String column, String verb) {
    if (view == null) {
      return definition().require(column);
    }
    Expr value = item.find(column);
    if (value == null) {
      throw SqlState.UNDEFINED_COLUMN.error(
          "column \"%s\" of relation \"%s\" does not exist".formatted(column, view));
    }
    if (value instanceof ColumnRef field && field.column() >= 0) {
      return field.column();
    }
    throw SqlState.FEATURE_NOT_SUPPORTED.error(
        "cannot %s column \"%s\" of view \"%s\"".formatted(verb, column, view));
  }
}
