package dev.isodiff.family.innodb;

import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the keys of indexes, with queries that take no row lock and leave no read view open. */
final class KeyReader {

  /** An index with more keys is read only around its locks. */
  static final int MOST_KEYS = 500;

  private static final int NEIGHBOURS = 3;
  private static final String UNCOMMITTED = "SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED;";
  private static final String COMMITTED = "SET TRANSACTION ISOLATION LEVEL READ COMMITTED;";

  /** An index's keys with the uncommitted changes, and without. */
  record Versions(List<List<String>> newest, List<List<String>> committed) {
    boolean isWhole() {
      return newest.size() <= MOST_KEYS && committed.size() <= MOST_KEYS;
    }
  }

  private final ServerConnection monitor;
  private final Dialect dialect;

  KeyReader(ServerConnection monitor, Dialect dialect) {
    this.monitor = monitor;
    this.dialect = dialect;
  }

  /** The first keys of each index, in one request. Empty if the server refuses. */
  Map<IndexId, Versions> read(Map<IndexId, IndexShape> indexes) {
    List<String> queries = new ArrayList<>();
    indexes.forEach(
        (id, shape) -> {
          String query = select(id, shape, "TRUE", false, MOST_KEYS + 1);
          queries.addAll(List.of(UNCOMMITTED + query, COMMITTED + query));
        });
    Iterator<Result.Rows> results = ask(queries).iterator();
    Map<IndexId, Versions> read = new HashMap<>();
    indexes.forEach(
        (id, shape) -> {
          if (results.hasNext()) {
            read.put(id, new Versions(keys(shape, results.next()), keys(shape, results.next())));
          }
        });
    return read;
  }

  /**
   * The neighbours of each of those keys, as {@link KnownKeys#update(List)} takes them. An empty
   * key stands for the end of the index.
   */
  List<List<List<String>>> around(IndexId id, IndexShape shape, Collection<List<String>> keys) {
    List<String> queries = new ArrayList<>();
    for (List<String> key : keys) {
      String before = isBefore(shape.readable(), key);
      queries.add(UNCOMMITTED + select(id, shape, before, true, NEIGHBOURS));
      queries.add(UNCOMMITTED + select(id, shape, "NOT " + before, false, NEIGHBOURS));
    }
    List<List<List<String>>> windows = new ArrayList<>();
    for (Iterator<Result.Rows> results = ask(queries).iterator(); results.hasNext(); ) {
      List<List<String>> window = new ArrayList<>(keys(shape, results.next()));
      if (window.size() < NEIGHBOURS) {
        window.add(List.of());
      }
      Collections.reverse(window);
      List<List<String>> after = keys(shape, results.next());
      window.addAll(after);
      if (after.size() < NEIGHBOURS) {
        window.add(List.of());
      }
      windows.add(window);
    }
    return windows;
  }

  /** The condition that a record comes before that key. It is never NULL. */
  private String isBefore(List<KeyColumn> columns, List<String> key) {
    String rest = key.isEmpty() ? "TRUE" : "FALSE";
    for (int at = Math.min(columns.size(), key.size()) - 1; at >= 0; at--) {
      String column = columns.get(at).stored();
      String value = key.get(at);
      String literal =
          value.startsWith("'") ? dialect.stringLiteral(KeyColumn.unquoted(value)) : value;
      boolean descending = columns.get(at).descending();
      String earlier =
          value.equals(KeyColumn.NULL)
              ? (descending ? column + " IS NOT NULL" : "FALSE")
              : (descending ? "%1$s IS NOT NULL AND %1$s > %2$s" : "%1$s IS NULL OR %1$s < %2$s")
                  .formatted(column, literal);
      rest = "(%s OR (%s <=> %s AND %s))".formatted(earlier, column, literal, rest);
    }
    return rest;
  }

  /** It names the index, since an INSERT that waits has reached some indexes and not others. */
  private static String select(
      IndexId id, IndexShape shape, String condition, boolean backwards, int limit) {
    return "SELECT %s FROM %s%s%s WHERE %s ORDER BY %s LIMIT %d"
        .formatted(
            shape.readable().stream().map(KeyColumn::selected).collect(Collectors.joining(", ")),
            id.table().inSql(),
            id.partition().isEmpty() ? "" : " PARTITION (" + TableId.quoted(id.partition()) + ")",
            shape.visible() ? " FORCE INDEX (" + TableId.quoted(id.name()) + ")" : "",
            condition,
            shape.readable().stream()
                .map(it -> it.stored() + (it.descending() == backwards ? "" : " DESC"))
                .collect(Collectors.joining(", ")),
            limit);
  }

  private List<Result.Rows> ask(List<String> queries) {
    if (queries.isEmpty()) {
      return List.of();
    }
    Reply reply = monitor.execute(String.join(";", queries));
    if (!(reply.last() instanceof Result.Rows)) {
      // This forgets the level that was set for the query that failed.
      monitor.execute("ROLLBACK");
      return List.of();
    }
    return reply.results().stream()
        .filter(Result.Rows.class::isInstance)
        .map(Result.Rows.class::cast)
        .toList();
  }

  /** Records that differ only in a hidden row id are told apart by a count in its place. */
  private static List<List<String>> keys(IndexShape shape, Result.Rows rows) {
    List<KeyColumn> columns = shape.readable();
    Map<List<String>, Integer> seen = new HashMap<>();
    List<List<String>> keys = new ArrayList<>();
    for (List<@Nullable String> row : rows.rows()) {
      List<String> key = new ArrayList<>();
      columns.forEach(column -> key.add(column.ofQuery(row.get(key.size()))));
      if (columns.size() < shape.fields().size()) {
        key.add("#" + seen.merge(List.copyOf(key), 1, Integer::sum));
      }
      keys.add(key);
    }
    return keys;
  }
}
