package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.node.SimpleNodes;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a statement that re-checked a row (EvalPlanQual) can be treated as if it had read
 * only the newer version.
 */
public final class RecheckEquivalence {
  private RecheckEquivalence() {}

  /**
   * Whether the plan would have dealt with the row in the same way had it met the newer version at
   * once. A re-check tries no other partner in a join, and does not sort again.
   *
   * @param kept whether the row passed, so that its place among the others can matter
   */
  public static boolean isEquivalent(
      PlanNode plan, Table table, RowVersion older, RowVersion newer, boolean kept) {
    List<Expr> keys = new ArrayList<>();
    PlanNode node = plan;
    while (!(node instanceof Scan scan)) {
      if (node instanceof Sort sort) {
        keys.addAll(OrderKey.keys(sort.order()));
        node = sort.input();
      } else if (node instanceof SimpleNodes.Project project) {
        keys.replaceAll(key -> key.mapColumns(field -> resolve(field, project)));
        node = project.input();
      } else if (node instanceof SimpleNodes.OneTimeFilter gate) {
        node = gate.input();
      } else {
        return false;
      }
    }
    if (scan.access() instanceof IndexScan ordered) {
      keys.addAll(table.indexes().get(ordered.search().index()).definition().keysIn(scan.slot()));
    }
    List<ColumnRef> fields = new ArrayList<>();
    keys.forEach(key -> key.forEachColumn(fields::add));
    @Nullable Object[] before = table.definition().rowOf(older);
    @Nullable Object[] after = table.definition().rowOf(newer);
    return !kept
        || fields.stream()
            .allMatch(
                field ->
                    field.slot() == scan.slot()
                        && field.column() >= 0
                        && Objects.equals(before[field.column()], after[field.column()]));
  }

  private static Expr resolve(ColumnRef field, SimpleNodes.Project project) {
    return field.slot() == project.slot() ? project.values().get(field.column()) : field;
  }
}
