package dev.isodiff.family.mysql;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Temporary copies of the rows of a scratch database's tables, from which to fill them again. */
final class TableCopies {
  private static final String NAME = "IF(%1$s = DATABASE(), %2$s, CONCAT(%1$s, '.', %2$s))";
  private static final String STORED_COLUMNS =
      "SELECT "
          + NAME.formatted("table_schema", "table_name")
          + ", column_name FROM information_schema.columns WHERE table_schema IN (%s)"
          + " AND COALESCE(generation_expression, '') = '' ORDER BY ordinal_position";
  private static final String INSERT_TRIGGERS =
      "SELECT "
          + NAME.formatted("event_object_schema", "event_object_table")
          + ", trigger_schema, trigger_name FROM information_schema.triggers"
          + " WHERE event_object_schema IN (%s) AND event_manipulation = 'INSERT' ORDER BY action_order";

  /** A stored zero stays one, and no value that the table once took is refused. */
  private static final String AS_STORED =
      "SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'";

  private record Copy(String name, String columns) {}

  private record Trigger(String database, String name) {}

  private final ServerConnection monitor;
  private final Map<String, String> tables;
  private final Map<String, Copy> copies = new HashMap<>();
  private final Map<String, List<Trigger>> triggers = new HashMap<>();
  private final String usualSession;

  private TableCopies(ServerConnection monitor, Map<String, String> tables) {
    this.monitor = monitor;
    this.tables = tables;
    List<String> usual =
        monitor.query("SELECT DATABASE(), @@sql_mode, @@collation_connection").get(0);
    usualSession =
        "USE %s; SET foreign_key_checks = 1, sql_mode = '%s', collation_connection = '%s'"
            .formatted(usual.get(0), usual.get(1), usual.get(2));
  }

  /** Empty if the server refuses a copy, as it does where every table needs a primary key. */
  static Optional<TableCopies> of(
      ServerConnection monitor, String schemas, Map<String, String> tables) {
    TableCopies all = new TableCopies(monitor, tables);
    Map<String, StringJoiner> columns = new HashMap<>();
    for (List<String> row : monitor.query(STORED_COLUMNS.formatted(schemas))) {
      columns.computeIfAbsent(row.get(0), unused -> new StringJoiner(", ")).add(quoted(row.get(1)));
    }
    List<String> statements = new ArrayList<>(List.of(AS_STORED));
    tables.forEach(
        (table, spelled) -> {
          if (!monitor.query("SELECT 1 FROM " + spelled + " LIMIT 1").isEmpty()) {
            Copy copy =
                new Copy("isodiff_copy_" + all.copies.size(), String.valueOf(columns.get(table)));
            all.copies.put(table, copy);
            statements.add("DROP TEMPORARY TABLE IF EXISTS " + copy.name());
            statements.add(
                "CREATE TEMPORARY TABLE %s ENGINE = InnoDB SELECT %s FROM %s USE INDEX ()"
                    .formatted(copy.name(), copy.columns(), spelled));
          }
        });
    for (List<String> row : monitor.query(INSERT_TRIGGERS.formatted(schemas))) {
      all.triggers
          .computeIfAbsent(row.get(0), unused -> new ArrayList<>())
          .add(new Trigger(row.get(1), quoted(row.get(2))));
    }
    return all.run(statements) ? Optional.of(all) : Optional.empty();
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  boolean holdsSameRows(String table) {
    Copy copy = copies.get(table);
    String spelled = tables.get(table) + " USE INDEX ()";
    if (copy == null) {
      return monitor.query("SELECT 1 FROM " + spelled + " LIMIT 1").isEmpty();
    }
    List<Result> both =
        monitor
            .execute(
                "SELECT %s FROM %s; SELECT * FROM %s"
                    .formatted(copy.columns(), spelled, copy.name()))
            .results();
    return both.size() == 2
        && both.get(0) instanceof Result.Rows now
        && both.get(1) instanceof Result.Rows saved
        && now.rows().equals(saved.rows());
  }

  /**
   * The statements that give a table its rows again. TRUNCATE leaves no deleted record to take
   * locks. No trigger can be switched off, so those on INSERT are dropped meanwhile.
   */
  List<String> refill(String table) {
    List<String> statements =
        new ArrayList<>(List.of("SET foreign_key_checks = 0", "TRUNCATE " + tables.get(table)));
    Copy copy = copies.get(table);
    if (copy == null) {
      return statements;
    }
    List<Trigger> own = triggers.getOrDefault(table, List.of());
    own.forEach(it -> statements.add("DROP TRIGGER " + it.database() + "." + it.name()));
    statements.add(AS_STORED);
    statements.add(
        "INSERT INTO %s (%s) SELECT * FROM %s"
            .formatted(tables.get(table), copy.columns(), copy.name()));
    for (Trigger trigger : own) {
      List<String> shown =
          monitor.query("SHOW CREATE TRIGGER " + trigger.database() + "." + trigger.name()).get(0);
      statements.add(
          "USE %s; SET sql_mode = '%s', collation_connection = '%s'"
              .formatted(trigger.database(), shown.get(1), shown.get(4)));
      statements.add(shown.get(2));
      statements.add(usualSession);
    }
    return statements;
  }

  /** Sends them one by one, and says whether all succeeded. */
  boolean run(List<String> statements) {
    boolean succeeded =
        statements.stream().noneMatch(sql -> monitor.execute(sql).last() instanceof Result.Failure);
    monitor.require(usualSession);
    return succeeded;
  }
}
