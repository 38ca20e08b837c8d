package dev.isodiff.textbook;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.Commit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Turns a schedule into a scenario. Every write stores its transaction's name, so every read shows
 * whose write it saw. The plain items are the rows of one table; each table gets one of its own.
 *
 * <p>The notation allows only letters, digits and underscores in a name, so a name is safe between
 * quotes in either dialect.
 */
public final class ScheduleTranslator {
  private static final String NAME = "schedule";
  private static final String PLAIN_ITEMS = "items";

  private final Schedule schedule;
  private final Map<String, List<DataItem>> rowsBySqlTable = new LinkedHashMap<>();
  private final Map<String, String> sqlTables = new HashMap<>();
  private final List<String> lines = new ArrayList<>();

  private ScheduleTranslator(Schedule schedule) {
    this.schedule = schedule;
    for (DataItem table : schedule.tables()) {
      String sqlTable = isPlain(table) ? PLAIN_ITEMS : sqlName(table.table());
      sqlTables.put(table.table(), sqlTable);
      rowsBySqlTable
          .computeIfAbsent(sqlTable, name -> new ArrayList<>())
          .addAll(schedule.parts(table));
    }
  }

  /** Its level is serializable, the promise that the textbook's protocols make too. */
  public static Scenario of(Schedule schedule) {
    ScheduleMapping.requirePresentable(schedule, NAME);
    return ScenarioReader.read(NAME, new ScheduleTranslator(schedule).text());
  }

  private String text() {
    lines.add("-- title: A textbook schedule");
    lines.add("-- level: " + Level.SERIALIZABLE.id());
    lines.add("-- schedule: " + schedule);
    rowsBySqlTable.forEach(this::createTable);
    lines.add("");
    for (Operation operation : schedule.operations()) {
      String label = "T" + operation.transaction() + ": ";
      if (operation.step() == schedule.timestamp(operation.transaction())) {
        lines.add(label + "BEGIN;");
      }
      lines.add(label + sql(operation) + ";");
    }
    return String.join("\n", lines) + "\n";
  }

  private void createTable(String table, List<DataItem> rows) {
    String create = "CREATE TABLE %s (name varchar(%d)%s PRIMARY KEY, written_by varchar(20));";
    int length = ScheduleParser.LONGEST_NAME;
    List<String> keys = rows.stream().map(row -> key(row).toLowerCase(Locale.ROOT)).toList();
    if (keys.stream().filter(key -> key.matches("\\w+")).distinct().count() == keys.size()) {
      lines.add(create.formatted(table, length, ""));
    } else {
      // By default MySQL takes x, X and an x with an accent for one key.
      for (Flavor flavor : Flavor.all()) {
        if (flavor.parent().isEmpty()) {
          String collation = flavor.dialect().caseSensitiveCollation();
          lines.add("setup[" + flavor.id() + "]: " + create.formatted(table, length, collation));
        }
      }
    }
    String values =
        rows.stream()
            .filter(schedule::existsAtStart)
            .map(row -> values(row, Schedule.INITIAL_VALUE))
            .collect(joining(", "));
    if (!values.isEmpty()) {
      lines.add("INSERT INTO " + table + " VALUES " + values + ";");
    }
  }

  private String sql(Operation operation) {
    if (!(operation instanceof Access access)) {
      return operation instanceof Commit ? "COMMIT" : "ROLLBACK";
    }
    DataItem item = access.item();
    String table = requireNonNull(sqlTables.get(item.table()));
    String where = item.isRow() || isPlain(item) ? " WHERE name = '" + key(item) + "'" : "";
    return switch (access.action()) {
      case READ -> "SELECT * FROM " + table + where;
      case WRITE ->
          "UPDATE " + table + " SET written_by = '" + schedule.valueOf(access) + "'" + where;
      case INSERT -> "INSERT INTO " + table + " VALUES " + values(item, schedule.valueOf(access));
    };
  }

  private boolean isPlain(DataItem table) {
    return !schedule.parts(table).get(0).isRow();
  }

  /** The ending keeps a table such as {@code order} clear of SQL's reserved words. */
  private String sqlName(String table) {
    String name = table.toLowerCase(Locale.ROOT) + "_rows";
    boolean usable =
        name.matches("[a-z]\\w*")
            && Flavor.dialects().stream().noneMatch(dialect -> dialect.mayHideTable(name))
            && !rowsBySqlTable.containsKey(name);
    return usable ? name : "table_" + (rowsBySqlTable.size() + 1);
  }

  private static String values(DataItem row, String value) {
    return "('" + key(row) + "', '" + value + "')";
  }

  /** What the column {@code name} holds for a row or a plain item. */
  static String key(DataItem item) {
    return item.isRow() ? item.row() : item.table();
  }
}
