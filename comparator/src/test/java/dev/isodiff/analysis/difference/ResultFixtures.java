package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import java.util.Arrays;
import java.util.List;

/** Results written down briefly. */
final class ResultFixtures {
  private ResultFixtures() {}

  /** Columns as {@code id:INTEGER,name:TEXT}, and each row as {@code 1|Ann}. */
  static Result.Rows rows(String columns, String... rows) {
    List<Column> heading =
        Arrays.stream(columns.split(","))
            .map(column -> column.split(":", -1))
            .map(parts -> new Column(parts[0], Column.Kind.valueOf(parts[1])))
            .toList();
    return new Result.Rows(heading, Arrays.stream(rows).map(ResultFixtures::row).toList());
  }

  private static List<String> row(String text) {
    return Arrays.stream(text.split("\\|", -1)).map(it -> it.equals("NULL") ? null : it).toList();
  }
}
