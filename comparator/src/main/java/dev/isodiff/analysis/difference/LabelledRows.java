package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.ValueLabel;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows, with what is known of their generated values. */
record LabelledRows(Result.Rows result, Labels labels) {
  int size() {
    return result.rows().size();
  }

  List<Column> columns() {
    return result.columns();
  }

  LabelledValue cell(List<@Nullable String> values, int row, int column) {
    return new LabelledValue(
        new TypedValue(columns().get(column).kind(), values.get(column)), labels.at(row, column));
  }

  boolean hasLabel(int row) {
    return !labels.isEmpty()
        && IntStream.range(0, columns().size()).anyMatch(column -> labels.at(row, column) != null);
  }

  /** The row as text, without what is generated. */
  String withoutGenerated(int row) {
    List<@Nullable String> values = new ArrayList<>(result.rows().get(row));
    for (int column = 0; column < values.size(); column++) {
      ValueLabel label = labels.at(row, column);
      if (label != null) {
        values.set(column, label instanceof ValueLabel.Drawn drawn ? "?" + drawn.template() : "?");
      }
    }
    return values.toString();
  }

  /** Narrows the rows to some of their columns. */
  LabelledRows keeping(Predicate<Column> wanted) {
    List<Integer> kept =
        IntStream.range(0, columns().size())
            .filter(index -> wanted.test(columns().get(index)))
            .boxed()
            .toList();
    if (kept.size() == columns().size()) {
      return this;
    }
    List<List<@Nullable String>> narrowed = new ArrayList<>();
    for (List<@Nullable String> row : result.rows()) {
      List<@Nullable String> values = new ArrayList<>();
      kept.forEach(index -> values.add(row.get(index)));
      narrowed.add(values);
    }
    return new LabelledRows(
        new Result.Rows(kept.stream().map(columns()::get).toList(), narrowed),
        labels.keeping(kept));
  }
}
