package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.TableOid;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.Sublink;
import java.util.BitSet;
import java.util.List;

/**
 * Makes sure that an expression of a grouped query has one value for each group, as {@code
 * parseCheckAggregates} does.
 */
record GroupingCheck(Scope scope, BitSet inputSlots, List<Expr> keys) {
  void check(Expr expression) {
    if (keys.contains(expression)) {
      return;
    }
    if (expression instanceof ColumnRef field && !isFixed(field)) {
      throw SqlState.GROUPING_ERROR.error(
          "column \"%s\" must appear in the GROUP BY clause or be used in an aggregate function"
              .formatted(nameOf(field)));
    }
    if (expression instanceof TableOid) {
      throw new Unsupported("a system column in a grouped query");
    }
    if (expression instanceof Sublink link) {
      for (ColumnRef field : link.block().outerColumns()) {
        if (!isFixed(field)) {
          throw SqlState.GROUPING_ERROR.error(
              "subquery uses ungrouped column \"" + nameOf(field) + "\" from outer query");
        }
      }
    }
    expression.operands().forEach(this::check);
  }

  /** Grouping by a table's primary key fixes all of its columns. */
  private boolean isFixed(ColumnRef field) {
    if (!inputSlots.get(field.slot()) || keys.contains(field)) {
      return true;
    }
    for (NamespaceItem entry : scope.entries()) {
      if (entry.table() != null && entry.table().slot() == field.slot()) {
        return entry.table().shape().indexes().stream()
            .map(TableShape.Index::definition)
            .filter(index -> index.role() == IndexDefinition.Role.PRIMARY_KEY)
            .anyMatch(index -> keys.containsAll(index.keysIn(field.slot())));
      }
    }
    return false;
  }

  private String nameOf(ColumnRef field) {
    for (NamespaceItem entry : scope.entries()) {
      for (NamespaceItem.Column column : entry.columns()) {
        if (column.value().contains(field::equals)) {
          return (entry.alias() == null ? "unnamed_subquery" : entry.alias()) + "." + column.name();
        }
      }
    }
    throw new Unsupported("a system column in a grouped query");
  }
}
