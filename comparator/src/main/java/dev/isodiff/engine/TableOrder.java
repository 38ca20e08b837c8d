package dev.isodiff.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the rows of final tables in one order, whatever order an engine stores them in. */
public final class TableOrder {
  private TableOrder() {}

  public static Result.Rows sorted(String name, Result.Rows table) {
    if (table.rows().size() > Limits.ROWS) {
      throw new LimitException("the table " + name + " is " + Limits.TOO_LARGE.construct());
    }
    List<List<@Nullable String>> rows = new ArrayList<>(table.rows());
    rows.sort((left, right) -> compareRows(table.columns(), left, right));
    return new Result.Rows(table.columns(), Collections.unmodifiableList(rows));
  }

  private static int compareRows(
      List<Column> columns, List<@Nullable String> left, List<@Nullable String> right) {
    for (int index = 0; index < columns.size(); index++) {
      int order = compare(columns.get(index).kind(), left.get(index), right.get(index));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static int compare(Column.Kind kind, @Nullable String left, @Nullable String right) {
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (kind != Column.Kind.INTEGER && kind != Column.Kind.DECIMAL) {
      return left.compareTo(right);
    }
    boolean negative = left.startsWith("-");
    if (negative != right.startsWith("-")) {
      return negative ? -1 : 1;
    }
    int order = Integer.compare(wholeDigits(left), wholeDigits(right));
    if (order == 0) {
      order = left.compareTo(right);
    }
    return negative ? -order : order;
  }

  private static int wholeDigits(String number) {
    int point = number.indexOf('.');
    return point < 0 ? number.length() : point;
  }
}
