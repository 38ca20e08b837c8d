package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.TableOid;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One item of FROM, with the column names that it makes visible (PostgreSQL's {@code
 * ParseNamespaceItem}).
 *
 * @param alias what qualifies its columns; null for the merged columns of a join
 * @param table the table itself, which has system columns too
 * @param qualifiedOnly true once a join with USING has taken over its bare names
 */
record NamespaceItem(
    @Nullable String alias,
    List<Column> columns,
    RowSource.@Nullable TableSource table,
    boolean qualifiedOnly) {

  /** A column. */
  record Column(String name, Expr value) {}

  static NamespaceItem of(@Nullable String alias, List<String> names, List<Expr> values) {
    List<Column> columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> new Column(names.get(i), values.get(i)))
            .toList();
    return new NamespaceItem(alias, columns, null, false);
  }

  static NamespaceItem of(String alias, TableDefinition table, int slot) {
    List<Column> columns = new ArrayList<>();
    for (int position : table.livePositions()) {
      columns.add(new Column(table.column(position).name(), table.field(slot, position)));
    }
    return new NamespaceItem(alias, columns, null, false);
  }

  static NamespaceItem of(String alias, RowSource.TableSource table) {
    return new NamespaceItem(
        alias, of(alias, table.shape().definition(), table.slot()).columns, table, false);
  }

  NamespaceItem renamed(FromItem.@Nullable Alias other) {
    if (other == null) {
      return this;
    }
    if (other.columns().size() > columns.size()) {
      throw SqlState.INVALID_COLUMN_REFERENCE.error(
          "table \"%s\" has %s columns available but %s columns specified"
              .formatted(other.name(), columns.size(), other.columns().size()));
    }
    List<Column> named = new ArrayList<>(columns);
    for (int i = 0; i < other.columns().size(); i++) {
      named.set(i, new Column(other.columns().get(i), columns.get(i).value));
    }
    return new NamespaceItem(other.name(), named, table, qualifiedOnly);
  }

  NamespaceItem hidden() {
    return new NamespaceItem(alias, columns, table, true);
  }

  @Nullable Expr find(String name) {
    WorkMeter.charge(columns.size());
    Expr found = null;
    for (Column column : columns) {
      if (column.name.equals(name)) {
        if (found != null) {
          throw ambiguous(name);
        }
        found = column.value;
      }
    }
    if (found == null && table != null) {
      SystemColumn system = SystemColumn.named(name);
      found = system == null ? null : system.in(table.slot());
      if (name.equals("tableoid")) {
        table.usedColumns().add(-1);
        return new TableOid(table.slot(), table.table());
      }
    }
    return found == null ? null : use(found);
  }

  /** Notes that the query needs the column, which decides whether an index alone can serve it. */
  Expr use(Expr value) {

    if (table != null && value instanceof ColumnRef field) {
      table.usedColumns().add(field.column());
    }
    return value;
  }

  static SqlError ambiguous(String name) {
    return SqlState.AMBIGUOUS_COLUMN.error("column reference \"" + name + "\" is ambiguous");
  }
}
