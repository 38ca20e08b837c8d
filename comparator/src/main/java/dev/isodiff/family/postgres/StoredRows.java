package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.family.postgres.locks.LockSource.UniqueIndex;
import dev.isodiff.family.postgres.locks.RowHold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads one table's row locks and keys: from its pages, or else from the rows that are committed.
 */
final class StoredRows {
  private static final int MOST_TUPLES_OF_A_PAGE = 291;

  /** Without the right to read pages, every possible address of a row has to be tried. */
  private static final int MOST_PAGES_TRIED = 200;

  /** The {@code t_ctid} of a row that has moved to another partition. */
  private static final String MOVED = "(4294967295,65533)";

  private static final String NULL = "-";

  private static final Map<String, RowHold.Strength> STRENGTHS =
      Map.of(
          "keysh", RowHold.Strength.KEY_SHARE,
          "sh", RowHold.Strength.SHARE,
          "fornokeyupd", RowHold.Strength.NO_KEY_UPDATE,
          "forupd", RowHold.Strength.UPDATE);

  private record Attribute(int number, String name, String quoted, String type, String output) {}

  private final LockQueries queries;
  private final long table;
  private final List<UniqueIndex> indexes = new ArrayList<>();

  /** Each index's column numbers, with 0 for an expression. */
  private final Map<Long, List<Integer>> keyColumns = new HashMap<>();

  /** The columns that some key needs. */
  private final SortedMap<Integer, Attribute> attributes = new TreeMap<>();

  /** The stored values of those columns in hexadecimal, by ctid, as this look has read them. */
  private final Map<String, String> stored = new HashMap<>();

  /** Reads the table's definition. */
  StoredRows(LockQueries queries, long table) {
    this.queries = queries;
    this.table = table;
    for (List<String> row : queries.rows("EXECUTE columns(" + table + ")")) {
      int number = Integer.parseInt(row.get(0));
      attributes.put(number, new Attribute(number, row.get(1), row.get(2), row.get(3), row.get(4)));
    }
    for (List<String> row : queries.rows("EXECUTE unique_indexes(" + table + ")")) {
      long oid = Long.parseLong(row.get(0));
      List<Integer> numbers =
          Arrays.stream(row.get(4).split(" ", -1)).map(Integer::valueOf).toList();
      keyColumns.put(oid, numbers);
      List<String> names =
          attributes.keySet().containsAll(numbers)
              ? numbers.stream().map(number -> attribute(number).name()).toList()
              : List.of();
      indexes.add(
          new UniqueIndex(oid, row.get(1), names, row.get(2).equals("t"), row.get(3).equals("t")));
    }
    Set<Integer> used = keyColumns.values().stream().flatMap(List::stream).collect(toSet());
    if (!used.contains(0)) {
      attributes.keySet().retainAll(used);
    }
  }

  List<UniqueIndex> uniqueIndexes() {
    return indexes;
  }

  /** An address can be reused, so what was read at it is good for one look only. */
  void forgetValues() {
    stored.clear();
  }

  /**
   * Takes the ids of the open transactions, oldest first, and where the log ended before the run.
   */
  Optional<List<RowHold>> holds(List<Long> open, String startOfRun) {
    return (queries.readsPages() ? fromPages(open.get(0), startOfRun) : fromCommittedRows(open))
        .filter(holds -> holds.size() <= RowHold.MOST_PER_TABLE);
  }

  private Optional<List<RowHold>> fromPages(long oldest, String startOfRun) {
    return queries
        .ask(
            "EXECUTE holds(%d, %s, '%d', '%s', %d)"
                .formatted(table, columnNumbers(), oldest, startOfRun, RowHold.MOST_PER_TABLE + 1))
        .map(rows -> rows.stream().map(this::hold).toList());
  }

  private RowHold hold(List<String> row) {
    String ctid = row.get(0);
    String next = row.get(1).equals(MOVED) ? ctid : row.get(1);
    long xid = Long.parseLong(row.get(2));
    String[] mode = row.get(3).split(" ", -1);
    stored.put(ctid, row.get(4));
    if (mode[0].equals("insert")) {
      return RowHold.inserted(ctid, next, xid);
    }
    return RowHold.locked(ctid, next, xid, requireNonNull(STRENGTHS.get(mode[0])), mode.length > 1);
  }

  /** The column {@code xmax} shows who has a row, but not how, nor a row that several share. */
  private Optional<List<RowHold>> fromCommittedRows(List<Long> open) {
    int pages =
        queries
            .value(
                "SELECT pg_relation_size(%d) / current_setting('block_size')::int".formatted(table))
            .map(Integer::parseInt)
            .orElse(Integer.MAX_VALUE);
    if (pages > MOST_PAGES_TRIED) {
      return Optional.empty();
    }
    String addresses =
        "ARRAY(SELECT concat('(', page, ',', line, ')')::tid FROM generate_series(0, %d) AS page, generate_series(1, %d) AS line)"
            .formatted(pages - 1, MOST_TUPLES_OF_A_PAGE);
    String ids = open.stream().map(xid -> "'" + xid + "'").collect(joining(", "));
    return sqlName()
        .flatMap(
            name ->
                queries.ask(
                    "SELECT ctid, xmax FROM ONLY %s WHERE ctid = ANY (%s) AND xmax::text IN (%s)"
                        .formatted(name, addresses, ids)))
        .map(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            new RowHold(
                                row.get(0),
                                row.get(0),
                                Long.parseLong(row.get(1)),
                                RowHold.Change.NONE,
                                Optional.empty()))
                    .toList());
  }

  Optional<String> key(String ctid, UniqueIndex index) {
    List<Integer> numbers = keyColumns.getOrDefault(index.oid(), List.of(0));
    Map<Integer, Optional<String>> values = decoded(ctid);
    if (!index.columns().isEmpty()
        && numbers.stream()
            .allMatch(number -> values.getOrDefault(number, Optional.empty()).isPresent())) {
      return Optional.of(
          numbers.stream()
              .map(number -> requireNonNull(values.get(number)).orElseThrow())
              .collect(joining(", ")));
    }
    // The server prints the key: from the row if that is committed, and else from what was decoded.
    String key = keyExpression(index, numbers);
    return sqlName()
        .flatMap(
            name ->
                queries.value(
                    "SELECT %s FROM ONLY %s WHERE ctid = '%s'".formatted(key, name, ctid)))
        .or(
            () ->
                values.isEmpty()
                    ? Optional.empty()
                    : queries.value(
                        "SELECT %s FROM (SELECT %s) AS decoded".formatted(key, asColumns(values))));
  }

  /** The values of a version's key columns that could be decoded, by the columns' names. */
  Map<String, String> valuesAt(String ctid) {
    Map<String, String> named = new HashMap<>();
    decoded(ctid)
        .forEach(
            (number, value) -> value.ifPresent(text -> named.put(attribute(number).name(), text)));
    return named;
  }

  /**
   * The first part of a version's key in that index. In a system catalog it is an object's name.
   */
  Optional<String> nameAt(String ctid, long index) {
    return decoded(ctid)
        .getOrDefault(keyColumns.getOrDefault(index, List.of(0)).get(0), Optional.empty());
  }

  private String keyExpression(UniqueIndex index, List<Integer> numbers) {
    List<String> parts = new ArrayList<>();
    for (int number : numbers) {
      String part =
          number > 0
              ? attribute(number).quoted()
              : queries
                  .value(
                      "SELECT pg_get_indexdef(%d, %d, true)"
                          .formatted(index.oid(), parts.size() + 1))
                  .orElse("");
      parts.add("CASE WHEN (%1$s) IS NULL THEN 'null' ELSE concat(%1$s) END".formatted(part));
    }
    return "concat_ws(', ', " + String.join(", ", parts) + ")";
  }

  private String asColumns(Map<Integer, Optional<String>> values) {
    return values.entrySet().stream()
        .map(
            value ->
                "%s::%s AS %s"
                    .formatted(
                        value.getValue().map(LockQueries::literal).orElse("NULL"),
                        attribute(value.getKey()).type(),
                        attribute(value.getKey()).quoted()))
        .collect(joining(", "));
  }

  /** The values that could be decoded, by column number. NULL is empty. */
  private Map<Integer, Optional<String>> decoded(String ctid) {
    if (!queries.readsPages() || attributes.isEmpty()) {
      return Map.of();
    }
    String[] hex =
        stored
            .computeIfAbsent(
                ctid,
                unused ->
                    queries
                        .value(
                            "EXECUTE version(%d, %s, %s"
                                .formatted(table, columnNumbers(), ctid.substring(1)))
                        .orElse(""))
            .split(" ", -1);
    Map<Integer, Optional<String>> values = new TreeMap<>();
    if (hex.length != attributes.size() || hex[0].isEmpty()) {
      return values;
    }
    int position = 0;
    for (Attribute attribute : attributes.values()) {
      String value = hex[position++];
      if (value.equals(NULL)) {
        values.put(attribute.number(), Optional.empty());
      } else {
        text(attribute, value).ifPresent(text -> values.put(attribute.number(), Optional.of(text)));
      }
    }
    return values;
  }

  private Optional<String> text(Attribute attribute, String hex) {
    Optional<String> text = DatumText.text(attribute.output(), HexFormat.of().parseHex(hex));
    return attribute.output().equals("enum_out")
        ? text.flatMap(oid -> queries.value("SELECT enumlabel FROM pg_enum WHERE oid = " + oid))
        : text;
  }

  private Attribute attribute(int number) {
    return requireNonNull(attributes.get(number));
  }

  private String columnNumbers() {
    return attributes.keySet().stream().map(String::valueOf).collect(joining(",", "'{", "}'"));
  }

  private Optional<String> sqlName() {
    return queries.value("SELECT %d::regclass".formatted(table));
  }
}
