package dev.isodiff.family.innodb;

import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The indexes, triggers and foreign keys of a scratch database's tables. Each is read when a lock
 * first calls for it, and kept from run to run until a definition may have changed.
 */
public final class TableShapes {

  private static final String HIDDEN_INDEX = "GEN_CLUST_INDEX";

  /** It leaves out the cardinality, which would have the server gather statistics. */
  private static final String COLUMNS_AND_INDEXES =
      """
      SELECT column_name, column_type, collation_name, column_key, extra FROM information_schema.columns
      WHERE table_schema = %1$s AND table_name = %2$s AND EXISTS (SELECT 1
        FROM information_schema.tables WHERE table_schema = %1$s AND table_name = %2$s AND engine = 'InnoDB')
      ORDER BY ordinal_position;
      SELECT index_name, non_unique, column_name, sub_part, collation, /*!80000 is_visible, */
        /*M!100600 IF(ignored = 'NO', 'YES', 'NO'), */ 'YES' FROM information_schema.statistics
      WHERE table_schema = %1$s AND table_name = %2$s AND index_type = 'BTREE'
      ORDER BY index_name, seq_in_index""";

  private static final String LINKS =
      """
      SELECT trigger_name, event_object_table, event_manipulation, action_statement
      FROM information_schema.triggers WHERE trigger_schema = %1$s;
      SELECT constraint_name, table_name, referenced_table_name
      FROM information_schema.referential_constraints WHERE constraint_schema = %1$s""";

  /**
   * A table's definition. It is empty for a view, and for a table of another storage engine.
   *
   * @param columns in the order in which an INSERT without a list of them gives its values
   * @param indexes the clustered one first
   */
  record Shape(List<String> columns, List<IndexShape> indexes) {}

  /** A trigger, which fires on {@code INSERT}, {@code UPDATE} or {@code DELETE}. */
  record TriggerLink(String name, String table, String event, StatementText body) {}

  record ForeignKeyLink(String name, String child, String parent) {}

  /** What can lead a statement to a table that it does not name. */
  record Links(List<TriggerLink> triggers, List<ForeignKeyLink> foreignKeys) {}

  final Dialect dialect;
  private final ServerConnection monitor;
  private final Map<TableId, Shape> shapes = new HashMap<>();
  private final Map<String, Links> links = new HashMap<>();

  public TableShapes(ServerConnection monitor, Dialect dialect) {
    this.monitor = monitor;
    this.dialect = dialect;
  }

  /** Call it when a table may have been changed or dropped. */
  public void forget() {
    shapes.clear();
    links.clear();
  }

  Shape of(TableId table) {
    return shapes.computeIfAbsent(table, this::read);
  }

  Optional<IndexShape> of(IndexId index) {
    return of(index.table()).indexes().stream()
        .filter(it -> it.name().equals(index.name()))
        .findFirst();
  }

  Links linksIn(String schema) {
    return links.computeIfAbsent(schema, this::readLinks);
  }

  private Links readLinks(String schema) {
    List<List<List<String>>> results = ask(LINKS.formatted(dialect.stringLiteral(schema)));
    return new Links(
        results.get(0).stream()
            .map(
                row ->
                    new TriggerLink(
                        row.get(0), row.get(1), row.get(2), new StatementText(row.get(3), dialect)))
            .toList(),
        results.get(1).stream()
            .map(row -> new ForeignKeyLink(row.get(0), row.get(1), row.get(2)))
            .toList());
  }

  /** The rows of two queries, or none if the server refuses either. */
  private List<List<List<String>>> ask(String queries) {
    Reply reply = monitor.execute(queries);
    return reply.last() instanceof Result.Rows
        ? reply.results().stream().map(ServerConnection::textOf).toList()
        : List.of(List.of(), List.of());
  }

  private Shape read(TableId table) {
    List<List<List<String>>> results =
        ask(
            COLUMNS_AND_INDEXES.formatted(
                dialect.stringLiteral(table.schema()), dialect.stringLiteral(table.name())));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    results.get(0).forEach(row -> columns.put(row.get(0), row));
    if (columns.isEmpty()) {
      return new Shape(List.of(), List.of());
    }
    Map<String, IndexShape> declared = new LinkedHashMap<>();
    results.get(1).stream()
        .collect(Collectors.groupingBy(row -> row.get(0), LinkedHashMap::new, Collectors.toList()))
        .forEach((name, parts) -> declared.put(name, declaredIndex(parts, columns)));
    IndexShape clustered = clusteredIndex(declared, columns.values());
    List<IndexShape> indexes = new ArrayList<>(List.of(clustered));
    declared.remove(clustered.name());
    declared.values().forEach(index -> indexes.add(leadingTo(clustered, index)));
    return new Shape(
        columns.values().stream()
            .filter(row -> !row.get(4).contains("INVISIBLE"))
            .map(row -> row.get(0))
            .toList(),
        indexes);
  }

  private static IndexShape declaredIndex(
      List<List<String>> parts, Map<String, List<String>> columns) {
    List<KeyColumn> key = new ArrayList<>();
    for (List<String> part : parts) {
      // A part that is an expression has no column.
      List<String> column = columns.getOrDefault(part.get(2), List.of("an expression", "", ""));
      int prefix = part.get(3).isEmpty() ? 0 : Integer.parseInt(part.get(3));
      key.add(
          new KeyColumn(
              column.get(0), column.get(1), column.get(2), prefix, part.get(4).equals("D")));
    }
    List<String> first = parts.get(0);
    return new IndexShape(
        first.get(0), key, key, first.get(1).equals("0"), false, first.get(5).equals("YES"));
  }

  /** Without a primary key it is the unique index whose columns are marked PRI, or a hidden one. */
  private static IndexShape clusteredIndex(
      Map<String, IndexShape> declared, Collection<List<String>> columns) {
    Set<String> marked =
        columns.stream()
            .filter(row -> row.get(3).equals("PRI"))
            .map(row -> row.get(0))
            .collect(Collectors.toSet());
    return Stream.concat(Stream.ofNullable(declared.get("PRIMARY")), declared.values().stream())
        .filter(IndexShape::unique)
        .filter(
            it ->
                marked.equals(
                    it.fields().stream().map(KeyColumn::name).collect(Collectors.toSet())))
        .findFirst()
        .map(it -> new IndexShape(it.name(), it.declared(), it.fields(), true, true, true))
        .orElse(
            new IndexShape(HIDDEN_INDEX, List.of(), List.of(KeyColumn.ROW_ID), true, true, false));
  }

  private static IndexShape leadingTo(IndexShape clustered, IndexShape index) {
    List<KeyColumn> fields = new ArrayList<>(index.declared());
    for (KeyColumn key : clustered.fields()) {
      if (index.declared().stream()
          .noneMatch(it -> it.name().equals(key.name()) && it.prefix() == 0)) {
        fields.add(key);
      }
    }
    return new IndexShape(
        index.name(), index.declared(), fields, index.unique(), false, index.visible());
  }
}
