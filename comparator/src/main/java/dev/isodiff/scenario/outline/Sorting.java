package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a query promises about the order of its rows. An ORDER BY in a subquery, a window or an
 * aggregate promises nothing, and none says anything about rows that tie.
 *
 * @param keys the result columns that it sorts by, each as its name or number; empty if unknown
 */
public record Sorting(boolean ordered, List<String> keys) {
  public static final Sorting NONE = new Sorting(false, List.of());

  private static final Sorting BY_UNKNOWN_KEYS = new Sorting(true, List.of());

  static Sorting of(Phrase query) {
    if (query.size() == 1 && query.isGroup(0)) {
      return of(query.group(0));
    }
    int order = query.find("order");
    if (!query.word(order + 1).equals("by")) {
      return NONE;
    }
    List<String> keys = new ArrayList<>();
    for (Phrase item : query.from(order + 2).upTo("limit", "offset", "fetch", "for").split(",")) {
      Phrase key = item.upTo("asc", "desc", "nulls");
      Optional<String> column =
          key.size() == 1 && !key.isGroup(0) ? Optional.of(key.word(0)) : numberOf(key, query);
      if (column.isEmpty()) {
        return BY_UNKNOWN_KEYS;
      }
      keys.add(column.get());
    }
    return new Sorting(true, keys);
  }

  /** The number of the select item that repeats an expression. */
  private static Optional<String> numberOf(Phrase expression, Phrase query) {
    List<Phrase> items = query.selectItems();
    return IntStream.range(0, items.size())
        .takeWhile(index -> !items.get(index).text().endsWith("*"))
        .filter(index -> expression.allStrings().isEmpty())
        .filter(index -> items.get(index).upTo("as").allWords().equals(expression.allWords()))
        .mapToObj(index -> Integer.toString(index + 1))
        .findFirst();
  }

  /** What both dialects' lines of one step promise. */
  Sorting and(Sorting other) {
    if (equals(other)) {
      return this;
    }
    return ordered && other.ordered ? BY_UNKNOWN_KEYS : NONE;
  }

  /** The positions of the keys among the columns of those names. Empty if a key is not shown. */
  public Optional<List<Integer>> positionsIn(List<String> columns) {
    List<Integer> positions = new ArrayList<>();
    for (String key : keys) {
      int known = positions.size();
      for (int index = 0; index < columns.size(); index++) {
        if (key.equals(Integer.toString(index + 1)) || key.equalsIgnoreCase(columns.get(index))) {
          positions.add(index);
        }
      }
      if (positions.size() == known) {
        return Optional.empty();
      }
    }
    return positions.isEmpty() ? Optional.empty() : Optional.of(positions);
  }
}
