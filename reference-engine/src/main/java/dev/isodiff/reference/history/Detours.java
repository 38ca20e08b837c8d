package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.operator.Basics;
import dev.isodiff.reference.exec.operator.Sort;
import dev.isodiff.reference.exec.scan.IndexScan;
import dev.isodiff.reference.exec.scan.Scan;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Order;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether a re-check makes up for the older version that its statement had read. */
public final class Detours {
  private Detours() {}

  /**
   * Whether the plan would have dealt with the row in the same way had it met the newer version at
   * once. A re-check tries no other partner in a join, and does not sort again.
   *
   * @param kept whether the row passed, so that its place among the others can matter
   */
  public static boolean isSeamless(
      Operator plan, Table table, RowVersion older, RowVersion newer, boolean kept) {
    List<Expr> keys = new ArrayList<>();
    Operator operator = plan;
    while (!(operator instanceof Scan scan)) {
      if (operator instanceof Sort sort) {
        keys.addAll(Order.keys(sort.order()));
        operator = sort.input();
      } else if (operator instanceof Basics.Project project) {
        keys.replaceAll(key -> key.mapFields(field -> resolve(field, project)));
        operator = project.input();
      } else if (operator instanceof Basics.Gate gate) {
        operator = gate.input();
      } else {
        return false;
      }
    }
    if (scan.access() instanceof IndexScan ordered) {
      keys.addAll(table.indexes().get(ordered.search().index()).definition().keysIn(scan.slot()));
    }
    List<Field> fields = new ArrayList<>();
    keys.forEach(key -> key.forEachField(fields::add));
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

  private static Expr resolve(Field field, Basics.Project project) {
    return field.slot() == project.slot() ? project.values().get(field.column()) : field;
  }
}
