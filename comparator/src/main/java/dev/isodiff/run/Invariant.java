package dev.isodiff.run;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the result of an invariant's query. */
public final class Invariant {
  private Invariant() {}

  /**
   * True if there is a row and every value is true. No row and NULL are not true. A query that
   * failed, or gave something other than truth values, decides nothing.
   */
  public static Optional<Boolean> holds(Result result) {
    if (!(result instanceof Result.Rows rows)) {
      return Optional.empty();
    }
    boolean holds = !rows.rows().isEmpty();
    for (List<@Nullable String> row : rows.rows()) {
      for (int index = 0; index < row.size(); index++) {
        String value = row.get(index);
        Column.Kind kind = rows.columns().get(index).kind();
        if (value != null && kind != Column.Kind.BOOLEAN && kind != Column.Kind.INTEGER) {
          return Optional.empty();
        }
        holds &= value != null && !value.equals("f") && !value.equals("0");
      }
    }
    return Optional.of(holds);
  }
}
