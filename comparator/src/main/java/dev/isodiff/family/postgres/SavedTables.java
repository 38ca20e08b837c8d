package dev.isodiff.family.postgres;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a scratch database's tables and the state of its sequences, and how to put some of
 * them back as a set-up left them.
 *
 * <p>The order of a scan, the planner's choice and so SSI's locks depend on more than the rows. A
 * table is therefore truncated and filled in its old physical order, and its indexes are built
 * again after as many rows as it had when they were first built. The first time, the result is
 * checked.
 */
final class SavedTables {
  private static final String TABLES =
      """
      SELECT c.oid, c.oid::regclass, greatest(reltuples, 0)::bigint, pg_relation_size(c.oid) > 0,
             (SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
              WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''),
             relhastriggers, relhasrules OR relforcerowsecurity, %s
      FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace WHERE relkind = 'r' AND %s""";

  /** What the planner knows of a table and its indexes. */
  private static final String SHAPE =
      """
      concat_ws(' ', relpages, reltuples, relallvisible, pg_relation_size(c.oid),
        (SELECT sum(pg_relation_size(indexrelid)) FROM pg_index WHERE indrelid = c.oid))""";

  private static final String SEQUENCES =
      """
      SELECT c.oid, c.oid::regclass FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
      WHERE relkind = 'S' AND\s""";

  private static final String REFERRING =
      """
      WITH RECURSIVE tied (oid) AS (SELECT unnest('{%s}'::oid[])
        UNION SELECT conrelid FROM pg_constraint JOIN tied ON confrelid = tied.oid)
      SELECT oid FROM tied""";

  private static final String USER_TRIGGERS =
      """
      SELECT format('ALTER TABLE ONLY %%s DISABLE TRIGGER %%I', tgrelid::regclass, tgname),
             format('ALTER TABLE ONLY %%s ENABLE %%s TRIGGER %%I', tgrelid::regclass,
                    CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
      FROM pg_trigger WHERE NOT tgisinternal AND tgenabled IN ('O', 'A') AND tgrelid IN (%s)""";

  /** After many runs autovacuum would analyse a table, and its statistics outlast TRUNCATE. */
  private static final String NO_AUTOVACUUM =
      "ALTER TABLE ONLY %s SET (autovacuum_analyze_threshold = 2000000000,"
          + " autovacuum_vacuum_threshold = 2000000000, autovacuum_vacuum_insert_threshold = -1);";

  /**
   * A table as it was.
   *
   * @param indexedRows how many rows it had when its indexes were built
   * @param rows each with its ctid in front, in physical order
   */
  private record SavedTable(
      String oid,
      String name,
      int indexedRows,
      String columns,
      boolean hasTriggers,
      boolean rewritesInserts,
      String shape,
      List<List<@Nullable String>> rows) {}

  private final ServerConnection monitor;
  private final boolean superuser;
  private final Map<String, SavedTable> tables = new HashMap<>();

  /** By oid, the call of setval that puts a sequence back. */
  private final Map<String, String> sequences = new HashMap<>();

  private final Set<String> checked = new HashSet<>();

  SavedTables(ServerConnection monitor, String schemas) {
    this.monitor = monitor;
    superuser = monitor.value("SHOW is_superuser").equals("on");
    StringBuilder noAutovacuum = new StringBuilder();
    for (List<String> row : monitor.query(TABLES.formatted(SHAPE, schemas))) {
      List<List<@Nullable String>> rows =
          row.get(3).equals("t") ? read(row.get(1), row.get(4)) : List.of();
      int indexed = (int) Math.min(Long.parseLong(row.get(2)), rows.size());
      tables.put(
          row.get(0),
          new SavedTable(
              row.get(0),
              row.get(1),
              indexed,
              row.get(4),
              row.get(5).equals("t"),
              row.get(6).equals("t"),
              row.get(7),
              rows));
      noAutovacuum.append(NO_AUTOVACUUM.formatted(row.get(1)));
    }
    monitor.execute(noAutovacuum.toString());
    for (List<String> row : monitor.query(SEQUENCES + schemas)) {
      List<String> state = monitor.query("SELECT last_value, is_called FROM " + row.get(1)).get(0);
      sequences.put(
          row.get(0),
          "SELECT setval(%s, %s, '%s')".formatted(row.get(0), state.get(0), state.get(1)));
    }
  }

  private List<List<@Nullable String>> read(String table, String columns) {
    String list = columns.isEmpty() ? "ctid" : "ctid, " + columns;
    return ((Result.Rows)
            monitor.require("SELECT %s FROM ONLY %s ORDER BY ctid".formatted(list, table)).get(0))
        .rows();
  }

  /** Takes the oids of tables and sequences, and says whether all are as they were. */
  boolean restore(Set<String> changed) {
    List<String> oids = changed.stream().filter(tables::containsKey).toList();
    if (!superuser && !oids.isEmpty()) {
      // TRUNCATE refuses a table without those that refer to it.
      oids = monitor.column(REFERRING.formatted(String.join(",", oids)));
    }
    List<SavedTable> chosen =
        oids.stream().flatMap(it -> Stream.ofNullable(tables.get(it))).toList();
    if (chosen.stream().anyMatch(it -> it.rewritesInserts() && !it.rows().isEmpty())) {
      return false;
    }
    List<String> requests = new ArrayList<>(chosen.isEmpty() ? List.of() : refill(chosen));
    requests.add(
        changed.stream().flatMap(it -> Stream.ofNullable(sequences.get(it))).collect(joining(";")));
    return requests.stream()
            .filter(request -> !request.isEmpty())
            .noneMatch(request -> monitor.execute(request).last() instanceof Result.Failure)
        && chosen.stream().allMatch(table -> !checked.add(table.oid()) || isAsSaved(table));
  }

  private List<String> refill(List<SavedTable> chosen) {
    String triggered =
        chosen.stream().filter(SavedTable::hasTriggers).map(SavedTable::oid).collect(joining(","));
    List<List<String>> offAndOn = triggered.isEmpty() ? List.of() : switchesOfTriggers(triggered);
    List<String> steps =
        List.of(
            offAndOn.stream().map(it -> it.get(0)).collect(joining(";")),
            chosen.stream().map(it -> "ONLY " + it.name()).collect(joining(", ", "TRUNCATE ", "")),
            insert(chosen, it -> it.rows().subList(0, it.indexedRows())),
            chosen.stream()
                .filter(it -> it.indexedRows() > 0)
                .map(it -> "REINDEX TABLE " + it.name())
                .collect(joining(";")),
            insert(chosen, it -> it.rows().subList(it.indexedRows(), it.rows().size())),
            offAndOn.stream().map(it -> it.get(1)).collect(joining(";")));
    // Checks of deferred foreign keys have to run before the next command on their table.
    return superuser ? List.of(String.join(";", steps)) : steps;
  }

  /**
   * A superuser can hide a table's triggers for one transaction. Foreign keys are triggers too, so
   * the tables that refer to it then need not be truncated with it.
   */
  private List<List<String>> switchesOfTriggers(String oids) {
    String update = "UPDATE pg_class SET relhastriggers = %s WHERE oid IN (%s)";
    return superuser
        ? List.of(List.of(update.formatted(false, oids), update.formatted(true, oids)))
        : monitor.query(USER_TRIGGERS.formatted(oids));
  }

  /** In one statement, so that foreign keys are checked only when all the rows are there. */
  private static String insert(
      List<SavedTable> chosen, Function<SavedTable, List<List<@Nullable String>>> part) {
    StringJoiner inserts = new StringJoiner(", ", "WITH ", " SELECT").setEmptyValue("");
    for (SavedTable table : chosen) {
      if (!part.apply(table).isEmpty()) {
        inserts.add(
            "i%s AS (INSERT INTO %s (%s) OVERRIDING SYSTEM VALUE VALUES %s)"
                .formatted(
                    table.oid(),
                    table.name(),
                    table.columns(),
                    part.apply(table).stream().map(SavedTables::literals).collect(joining(","))));
      }
    }
    return inserts.toString();
  }

  private static String literals(List<@Nullable String> row) {
    StringJoiner values = new StringJoiner(",", "(", ")");
    for (String value : row.subList(1, row.size())) {
      values.add(value == null ? "NULL" : PostgresDialect.INSTANCE.stringLiteral(value));
    }
    return values.toString();
  }

  private boolean isAsSaved(SavedTable table) {
    String shape = "SELECT %s FROM pg_class AS c WHERE oid = %s".formatted(SHAPE, table.oid());
    return monitor.value(shape).equals(table.shape())
        && read(table.name(), table.columns()).equals(table.rows());
  }
}
