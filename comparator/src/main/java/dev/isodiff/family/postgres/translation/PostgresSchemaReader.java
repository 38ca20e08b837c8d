package dev.isodiff.family.postgres.translation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.Untranslated;
import dev.isodiff.translation.schema.ViewSchema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the objects that a set-up made from PostgreSQL's system catalogs. */
final class PostgresSchemaReader {
  /** The relations of the script's schemas, each with its namespace as the script names it. */
  private static final String RELATIONS =
      """
      WITH ours AS (
        SELECT c.oid AS id, relname, relkind, relispartition, relrowsecurity,
          CASE WHEN nspname = current_schema() THEN '' ELSE nspname::text END AS namespace
        FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
        WHERE (%s) AND NOT EXISTS (SELECT FROM pg_depend
          WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e'))
      """;

  private static final String TABLES =
      """
      SELECT id, namespace, relname, relkind FROM ours
      WHERE relkind IN ('r', 'p') AND NOT relispartition ORDER BY id""";

  private static final String VIEWS =
      "SELECT namespace, relname, pg_get_viewdef(id, true) FROM ours WHERE relkind = 'v' ORDER BY id";

  private static final String TRIGGERS =
      """
      SELECT namespace, relname, tgname, tgtype FROM ours JOIN pg_trigger ON tgrelid = id
      WHERE NOT tgisinternal AND NOT relispartition AND tgenabled <> 'D' ORDER BY id, tgname""";

  /** Each row is a kind of object, its name, and the name by which a statement comes to it. */
  private static final String OTHERS =
      """
      SELECT CASE relkind WHEN 'm' THEN 'materialized view' WHEN 'f' THEN 'foreign table'
        ELSE 'partition' END, relname::text, relname::text
      FROM ours WHERE relkind IN ('m', 'f') OR (relispartition AND relkind IN ('r', 'p'))
      UNION ALL SELECT 'rule', rulename, relname FROM ours JOIN pg_rewrite ON ev_class = id
      WHERE rulename <> '_RETURN'
      UNION ALL SELECT 'inheritance of', inhrelid::regclass::text, relname FROM ours
        JOIN pg_inherits ON inhparent = id WHERE relkind = 'r'
      UNION ALL SELECT 'row security of', relname, relname FROM ours WHERE relrowsecurity
      UNION ALL SELECT DISTINCT 'routine', proname, proname
      FROM pg_proc AS p JOIN pg_namespace AS n ON n.oid = pronamespace
      WHERE (%s) AND prorettype <> 'trigger'::regtype AND NOT EXISTS (SELECT FROM pg_depend
        WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype IN ('e', 'i'))
      ORDER BY 1, 2""";

  /** The events of a trigger, by their bits in {@code pg_trigger.tgtype}. */
  private static final Map<String, Integer> EVENTS =
      Map.of("insert", 4, "delete", 8, "update", 16, "truncate", 32);

  private final CatalogQueries server;
  private final String schemas;

  PostgresSchemaReader(CatalogQueries server, Set<String> namespaces) {
    this.server = server;
    schemas =
        namespaces.stream()
            .map(name -> " OR nspname = " + Flavor.base().dialect().stringLiteral(name))
            .collect(joining("", "nspname = ANY (current_schemas(false))", ""));
  }

  SourceSchema read() {
    List<Untranslated> untranslated = new ArrayList<>();
    Map<String, List<List<String>>> columns = byTable(PostgresTableReader.COLUMNS);
    Map<String, List<List<String>>> indexes = byTable(PostgresTableReader.INDEXES);
    Map<String, List<List<String>>> constraints = byTable(PostgresTableReader.CONSTRAINTS);
    List<TableSchema> tables = new ArrayList<>();
    Set<String> counters = new HashSet<>();
    for (List<String> row : query(TABLES)) {
      PostgresTableReader table =
          new PostgresTableReader(
              server, new RelationName(row.get(1), row.get(2)), untranslated, counters);
      columns.getOrDefault(row.get(0), List.of()).forEach(table::addColumn);
      indexes.getOrDefault(row.get(0), List.of()).forEach(table::addIndex);
      constraints.getOrDefault(row.get(0), List.of()).forEach(table::addConstraint);
      tables.add(table.withRows(row.get(3).equals("p")));
    }
    for (List<String> row : query(TRIGGERS)) {
      int type = Integer.parseInt(row.get(3));
      List<String> events =
          EVENTS.entrySet().stream()
              .filter(event -> (type & event.getValue()) != 0)
              .map(Map.Entry::getKey)
              .toList();
      untranslated.add(
          Untranslated.trigger(row.get(2), new RelationName(row.get(0), row.get(1)), events));
    }
    query("SELECT id, relname FROM ours WHERE relkind = 'S' ORDER BY id").stream()
        .filter(row -> !counters.contains(row.get(0)))
        .forEach(
            row ->
                untranslated.add(
                    Untranslated.named("sequence", row.get(1), Untranslated.NO_EQUIVALENT)));
    for (List<String> row : query(OTHERS.formatted(schemas))) {
      String title = "the " + row.get(0) + " " + row.get(1);
      untranslated.add(
          new Untranslated(title, Untranslated.NO_EQUIVALENT, row.get(1), row.get(2), Set.of()));
    }
    List<ViewSchema> views =
        query(VIEWS).stream()
            .map(
                row ->
                    new ViewSchema(
                        new RelationName(row.get(0), row.get(1)),
                        row.get(2).strip().replaceFirst(";$", "")))
            .toList();
    return new SourceSchema("public", tables, views, untranslated);
  }

  private List<List<String>> query(String sql) {
    return server.texts(RELATIONS.formatted(schemas) + sql);
  }

  private Map<String, List<List<String>>> byTable(String sql) {
    return query(sql).stream().collect(groupingBy(row -> row.get(0)));
  }
}
