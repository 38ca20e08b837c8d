package dev.isodiff.report.html;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Outcome;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A result in a timeline's cell.
 *
 * @param kind {@code ok}, {@code count}, {@code rows}, {@code failure}, {@code stuck} or {@code
 *     absent}
 * @param detail the server's message with its DETAIL and HINT, a line each, or the reason for an
 *     absence
 */
public record ResultView(String kind, String text, String detail, Optional<Rows> rows) {
  private static final int ROWS_SHOWN = 12;
  private static final int LONGEST_VALUE = 400;
  private static final int WIDEST_IN_A_COLUMN = 26;

  /**
   * The first rows, but first of all those that differ.
   *
   * @param total how many there are; results.json has them all
   * @param wide whether they need more characters across than an engine's column has
   */
  public record Rows(List<String> columns, List<Row> shown, int total, boolean wide) {}

  /** A row, {@code odd} if the other engine lacks it. */
  public record Row(List<Field> values, boolean odd) {}

  /** A value, empty if it is NULL, and {@code generated} if another run would give another. */
  public record Field(Optional<String> text, boolean generated) {}

  static ResultView of(Outcome outcome, Set<Integer> oddRows, Labels labels) {
    if (outcome instanceof Outcome.Finished finished) {
      return of(finished.result(), oddRows, labels);
    }
    return outcome instanceof Outcome.Skipped skipped
        ? new ResultView("absent", Wording.noResult(outcome), skipped.reason(), Optional.empty())
        : new ResultView("stuck", Wording.noResult(outcome), "", Optional.empty());
  }

  static ResultView of(Result result, Set<Integer> oddRows, Labels labels) {
    if (result instanceof Result.Rows rows && !rows.rows().isEmpty()) {
      return new ResultView("rows", "", "", Optional.of(rows(rows, oddRows, labels)));
    }
    if (result instanceof Result.Failure failure) {
      return new ResultView(
          "failure",
          Wording.result(failure),
          Stream.concat(Stream.of(failure.message()), Wording.remarks(failure).stream())
              .collect(Collectors.joining("\n")),
          Optional.empty());
    }
    if (result instanceof Result.Unsupported) {
      return absent(Wording.result(result));
    }
    return new ResultView(
        result instanceof Result.Ok ? "ok" : "count", Wording.result(result), "", Optional.empty());
  }

  static ResultView absent(String text) {
    return new ResultView("absent", text, "", Optional.empty());
  }

  private static Rows rows(Result.Rows result, Set<Integer> oddRows, Labels labels) {
    int size = result.rows().size();
    int[] positions =
        IntStream.concat(
                oddRows.stream().mapToInt(Integer::intValue).sorted(),
                IntStream.range(0, Math.min(size, ROWS_SHOWN)))
            .distinct()
            .limit(ROWS_SHOWN)
            .sorted()
            .toArray();
    // A row is made only while it is drawn, since a page may have 150,000 results.
    List<Row> shown =
        new AbstractList<>() {
          @Override
          public Row get(int index) {
            int position = positions[index];
            return new Row(values(result, position, labels), oddRows.contains(position));
          }

          @Override
          public int size() {
            return positions.length;
          }
        };
    List<String> columns = result.columns().stream().map(Column::name).toList();
    return new Rows(columns, shown, size, width(columns, shown) > WIDEST_IN_A_COLUMN);
  }

  private static List<Field> values(Result.Rows result, int row, Labels labels) {
    List<Field> values = new ArrayList<>();
    for (String value : result.rows().get(row)) {
      values.add(
          new Field(
              Optional.ofNullable(value).map(ResultView::cut),
              labels.at(row, values.size()) != null));
    }
    return values;
  }

  private static String cut(String value) {
    return value.length() <= LONGEST_VALUE
        ? value
        : value.substring(0, value.offsetByCodePoints(LONGEST_VALUE, -1)) + "…";
  }

  private static int width(List<String> columns, List<Row> rows) {
    int width = 0;
    List<Row> drawn = List.copyOf(rows);
    for (int column = 0; column < columns.size(); column++) {
      int widest = longestWord(columns.get(column));
      for (Row row : drawn) {
        widest = Math.max(widest, longestWord(row.values().get(column).text().orElse("NULL")));
      }
      width += widest + 2;
    }
    return width;
  }

  private static int longestWord(String text) {
    return Arrays.stream(text.split("\\s+")).mapToInt(String::length).max().orElse(0);
  }
}
