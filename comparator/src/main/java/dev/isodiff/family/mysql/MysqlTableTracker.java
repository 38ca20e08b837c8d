package dev.isodiff.family.mysql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.TableTracker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tells the written tables by the time of their last commit, which InnoDB keeps for what triggers
 * and foreign keys wrote too, and by their counters, which a rollback does not set back.
 *
 * <p>That time has whole seconds, so a table that was written just before is compared with its
 * saved rows. The server tells nothing of other writes that were rolled back, so a table that the
 * SQL names counts as written as well.
 */
final class MysqlTableTracker implements TableTracker<MysqlConnection> {
  private static final String STATES =
      """
      SELECT IF(table_schema = DATABASE(), table_name, CONCAT(table_schema, '.', table_name)),
             update_time, `auto_increment`, engine = 'InnoDB' AND table_type = 'BASE TABLE',
             update_time >= NOW() - INTERVAL 1 SECOND
      FROM information_schema.tables WHERE table_schema IN (%s) AND table_type <> 'VIEW'""";

  /** These counters include the statements of procedures. */
  private static final String DDL_COUNTS =
      "SHOW SESSION STATUS WHERE Variable_name REGEXP '^Com_(create|alter|drop|rename|truncate)' AND Value > 0";

  /** A table's state, of which {@code recent} says that a new commit may not change the time. */
  private record State(String updated, String counter, boolean tracked, boolean recent) {}

  private final ServerConnection monitor;
  private final String query;
  private final SortedMap<String, String> tables;
  private final Optional<TableCopies> copies;
  private final Map<String, State> states = new HashMap<>();
  private final Set<String> written = new TreeSet<>();
  private final Set<String> recounted = new TreeSet<>();
  private boolean redefined;

  /** Takes the scratch database and its stand-ins, and {@link ScratchAdapter#tables}. */
  MysqlTableTracker(
      ServerConnection monitor,
      List<String> databases,
      SortedMap<String, String> tables,
      boolean restorable) {
    this.monitor = monitor;
    this.tables = tables;
    String schemas = databases.stream().collect(joining("', '", "'", "'"));
    query = STATES.formatted(schemas);
    // Otherwise MySQL answers from a cache. MariaDB has neither the cache nor the setting.
    monitor.execute("SET information_schema_stats_expiry = 0");
    states.putAll(read(query));
    copies = restorable ? TableCopies.of(monitor, schemas, tables) : Optional.empty();
  }

  private Map<String, State> read(String sql) {
    Map<String, State> read = new HashMap<>();
    for (List<String> row : monitor.query(sql)) {
      read.put(
          row.get(0),
          new State(row.get(1), row.get(2), row.get(3).equals("1"), row.get(4).equals("1")));
    }
    return read;
  }

  @Override
  public void beforeReset(MysqlConnection connection) {
    redefined = redefined || !connection.query(DDL_COUNTS).isEmpty();
  }

  @Override
  public Changes changes(Set<String> words) {
    Set<String> used = new HashSet<>();
    written.clear();
    recounted.clear();
    for (Map.Entry<String, State> entry : read(query).entrySet()) {
      String table = entry.getKey();
      State now = entry.getValue();
      State before = states.getOrDefault(table, now);
      boolean isNamed =
          words.contains(table.substring(table.indexOf('.') + 1).toLowerCase(Locale.ROOT));
      if (isNamed || !now.updated().equals(before.updated())) {
        used.add(table);
        written.add(table);
      } else if (!now.tracked() || (before.recent() && mayDiffer(table))) {
        written.add(table);
      } else {
        states.put(table, new State(now.updated(), before.counter(), true, now.recent()));
        if (!now.counter().equals(before.counter())) {
          recounted.add(table);
        }
      }
    }
    return new Changes(used, Set.copyOf(written), redefined);
  }

  @Override
  public boolean canRestore() {
    return copies.isPresent();
  }

  private boolean mayDiffer(String table) {
    return copies.filter(it -> it.holdsSameRows(table)).isEmpty();
  }

  @Override
  public boolean restore() {
    if (copies.isEmpty() || !tables.keySet().containsAll(written)) {
      return false;
    }
    List<String> statements = new ArrayList<>();
    written.forEach(table -> statements.addAll(copies.get().refill(table)));
    for (String table : Stream.concat(written.stream(), recounted.stream()).toList()) {
      String counter = requireNonNull(states.get(table)).counter();
      if (!counter.isEmpty()) {
        statements.add("ALTER TABLE " + tables.get(table) + " AUTO_INCREMENT = " + counter);
      }
    }
    if (!copies.get().run(statements)) {
      return false;
    }
    if (!statements.isEmpty()) {
      states.putAll(read(query));
    }
    return true;
  }
}
