package dev.isodiff.family.mysql.translation;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.Untranslated;
import dev.isodiff.translation.schema.ViewSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Lists the objects that a set-up made, by MySQL's and MariaDB's SHOW statements. */
final class MysqlSchemaReader {
  private final CatalogQueries server;
  private final Dialect dialect;
  private final String home;
  private final List<TableSchema> tables = new ArrayList<>();
  private final List<ViewSchema> views = new ArrayList<>();
  private final List<Untranslated> untranslated = new ArrayList<>();

  MysqlSchemaReader(CatalogQueries server, Dialect dialect) {
    this.server = server;
    this.dialect = dialect;
    home = server.texts("SELECT DATABASE()").get(0).get(0);
  }

  SourceSchema read(Set<String> namespaces) {
    if (!home.isEmpty()) {
      readNamespace("");
    }
    namespaces.forEach(this::readNamespace);
    return new SourceSchema(home, tables, views, untranslated);
  }

  private void readNamespace(String namespace) {
    String from = namespace.isEmpty() ? "" : " FROM " + MysqlNames.quote(namespace);
    for (List<String> row : server.texts("SHOW FULL TABLES" + from)) {
      RelationName name = new RelationName(namespace, row.get(0));
      switch (row.get(1)) {
        case "VIEW" -> {
          Lexemes sql = Lexemes.of(definition("VIEW", name), dialect);
          views.add(new ViewSchema(name, sql.slice(sql.find("as") + 1, sql.size()).toString()));
        }
        case "SEQUENCE" -> leaveOut("sequence", name.name());
        default ->
            tables.add(
                new MysqlTableReader(name, home, definition("TABLE", name), dialect)
                    .withRows(server));
      }
    }
    for (List<String> row : server.texts("SHOW TRIGGERS" + from)) {
      List<String> events = List.of(row.get(1).toLowerCase(Locale.ROOT).split(",", -1));
      untranslated.add(
          Untranslated.trigger(row.get(0), new RelationName(namespace, row.get(2)), events));
    }
    String database = namespace.isEmpty() ? "DATABASE()" : dialect.stringLiteral(namespace);
    server
        .texts(
            """
            SELECT lower(routine_type), routine_name FROM information_schema.routines WHERE routine_schema = %1$s
            UNION ALL SELECT 'event', event_name FROM information_schema.events WHERE event_schema = %1$s"""
                .formatted(database))
        .forEach(row -> leaveOut(row.get(0), row.get(1)));
  }

  private String definition(String kind, RelationName name) {
    return server
        .texts("SHOW CREATE " + kind + " " + name.spelled(MysqlNames::quote))
        .get(0)
        .get(1);
  }

  private void leaveOut(String kind, String name) {
    untranslated.add(Untranslated.named(kind, name, Untranslated.NO_EQUIVALENT));
  }
}
