package dev.isodiff.analysis.generated;

import dev.isodiff.engine.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds which row of a twin's result stands for which row of the run's. */
final class RowAlignment {
  private final List<List<@Nullable String>> run;
  private final List<List<@Nullable String>> twin;

  /** For each column whose values differ as a whole, those that both sides have. */
  private final Map<Integer, Set<@Nullable String>> changing = new HashMap<>();

  private RowAlignment(Result.Rows run, Result.Rows twin) {
    this.run = run.rows();
    this.twin = twin.rows();
    for (int column = 0; column < run.columns().size(); column++) {
      Map<@Nullable String, Integer> one = counts(this.run, column);
      Map<@Nullable String, Integer> other = counts(this.twin, column);
      if (!one.equals(other)) {
        one.keySet().retainAll(other.keySet());
        changing.put(column, one.keySet());
      }
    }
  }

  /**
   * For each row of the run, the position of its twin. Empty if the two differ even apart from the
   * columns that change.
   */
  static Optional<int[]> of(Result.Rows run, Result.Rows twin) {
    if (run.rows().size() != twin.rows().size() || run.columns().size() != twin.columns().size()) {
      return Optional.empty();
    }
    if (run.rows().equals(twin.rows())) {
      return Optional.of(IntStream.range(0, run.rows().size()).toArray());
    }
    RowAlignment alignment = new RowAlignment(run, twin);
    return alignment
        .pair(/* keepSharedValues= */ true)
        .or(() -> alignment.pair(/* keepSharedValues= */ false));
  }

  private static Map<@Nullable String, Integer> counts(
      List<List<@Nullable String>> rows, int column) {
    Map<@Nullable String, Integer> counts = new HashMap<>();
    rows.forEach(row -> counts.merge(row.get(column), 1, Integer::sum));
    return counts;
  }

  /** Sorts both sides alike, and pairs them off. */
  private Optional<int[]> pair(boolean keepSharedValues) {
    List<SortedRow> left = sorted(run, keepSharedValues);
    List<SortedRow> right = sorted(twin, keepSharedValues);
    int[] twins = new int[left.size()];
    for (int index = 0; index < twins.length; index++) {
      if (!left.get(index).steady().equals(right.get(index).steady())) {
        return Optional.empty();
      }
      twins[left.get(index).position()] = right.get(index).position();
    }
    return Optional.of(twins);
  }

  /**
   * A row as it is sorted.
   *
   * @param steady what the row's twin must have too
   * @param rank orders rows that are otherwise alike by their numbers and times, which keep their
   *     order in the twin
   */
  private record SortedRow(int position, String steady, String rank) {}

  private List<SortedRow> sorted(List<List<@Nullable String>> rows, boolean keepSharedValues) {
    List<SortedRow> sorted = new ArrayList<>();
    for (List<@Nullable String> row : rows) {
      StringBuilder steady = new StringBuilder();
      StringBuilder rank = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String value = row.get(column);
        Set<@Nullable String> shared = changing.get(column);
        if (shared == null || (keepSharedValues && shared.contains(value))) {
          steady.append(value == null ? -1 : value.length()).append(':').append(value);
        } else if (value != null) {
          appendRank(value, rank);
        }
        steady.append(',');
      }
      sorted.add(new SortedRow(sorted.size(), steady.toString(), rank.toString()));
    }
    sorted.sort(Comparator.comparing(SortedRow::steady).thenComparing(SortedRow::rank));
    return sorted;
  }

  /** Leaves out the UUIDs, and makes a longer number sort after a shorter one. */
  private static void appendRank(String value, StringBuilder rank) {
    int done = 0;
    for (ValueFragment piece : ValueFragment.in(value)) {
      rank.append(value, done, piece.start());
      if (piece.kind() == ValueFragment.Kind.NUMBER) {
        int point = piece.text().indexOf('.');
        rank.append((char) ('0' + (point < 0 ? piece.text().length() : point)));
      }
      rank.append(piece.kind() == ValueFragment.Kind.UUID ? "" : piece.text());
      done = piece.end();
    }
    rank.append(value, done, value.length()).append('\0');
  }
}
