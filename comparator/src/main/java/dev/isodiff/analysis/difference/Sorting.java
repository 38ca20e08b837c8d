package dev.isodiff.analysis.difference;

import dev.isodiff.engine.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a query promises about the order of its rows. An ORDER BY in a subquery, a window or an
 * aggregate promises nothing, and none says anything about rows that tie.
 *
 * @param keys the result columns that it sorts by, each as its name or number; empty if unknown
 */
record Sorting(boolean ordered, List<String> keys) {
  static final Sorting NONE = new Sorting(false, List.of());

  private static final Sorting BY_UNKNOWN_KEYS = new Sorting(true, List.of());
  private static final Set<String> SHUFFLES = Set.of("random", "rand", "gen_random_uuid", "uuid");

  static Sorting of(Phrase query) {
    if (query.size() == 1 && query.isGroup(0)) {
      return of(query.group(0));
    }
    int order = query.find("order");
    if (!query.word(order + 1).equals("by") || SHUFFLES.contains(query.word(order + 2))) {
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
    List<Phrase> items = Expressions.outputLists(query).stream().findFirst().orElse(List.of());
    return IntStream.range(0, items.size())
        .takeWhile(index -> !Expressions.isStar(items.get(index)))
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

  /** The positions of the keys among those columns, or every position if a key is not shown. */
  List<Integer> positionsIn(List<Column> columns) {
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    List<Integer> positions = new ArrayList<>();
    for (String key : keys) {
      List<Integer> named =
          all.stream()
              .filter(
                  index ->
                      key.equals(Integer.toString(index + 1))
                          || key.equalsIgnoreCase(columns.get(index).name()))
              .toList();
      if (named.isEmpty()) {
        return all;
      }
      positions.addAll(named);
    }
    return positions.isEmpty() ? all : positions;
  }
}
