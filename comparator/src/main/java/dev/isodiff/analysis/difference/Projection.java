package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Narrows a result to some of its columns. */
final class Projection {
  private Projection() {}

  static Result.Rows keeping(Result.Rows rows, Predicate<Column> wanted) {
    List<Column> columns = rows.columns();
    List<Integer> kept =
        IntStream.range(0, columns.size())
            .filter(index -> wanted.test(columns.get(index)))
            .boxed()
            .toList();
    if (kept.size() == columns.size()) {
      return rows;
    }
    List<List<@Nullable String>> narrowed = new ArrayList<>();
    for (List<@Nullable String> row : rows.rows()) {
      List<@Nullable String> values = new ArrayList<>();
      kept.forEach(index -> values.add(row.get(index)));
      narrowed.add(values);
    }
    return new Result.Rows(kept.stream().map(columns::get).toList(), narrowed);
  }
}
