package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads keys, defaults and counters from MySQL's and MariaDB's SHOW statements. */
final class MysqlCatalog {
  /** information_schema keeps its copy of the counter for a day; SHOW CREATE TABLE asks InnoDB. */
  private static final Pattern COUNTER =
      Pattern.compile("(?m)^\\).*? ENGINE=\\w+ AUTO_INCREMENT=(\\d{1,18}) ");

  /** Marks the name of one of MariaDB's sequences; any other name is a table's. */
  private static final String SEQUENCE = "SEQUENCE ";

  private final ServerConnection monitor;

  MysqlCatalog(ServerConnection monitor) {
    this.monitor = monitor;
  }

  /** Takes each table's name, and how SQL spells it. */
  Catalog read(Map<String, String> names) {
    List<Catalog.Table> tables = new ArrayList<>();
    List<Catalog.Sequence> sequences = new ArrayList<>();
    long increment = Long.parseLong(monitor.value("SELECT @@auto_increment_increment"));
    names.forEach(
        (name, spelled) -> {
          Set<String> counted = new HashSet<>();
          Set<String> computed = new HashSet<>();
          for (List<String> column : monitor.query("SHOW COLUMNS FROM " + spelled)) {
            String extra = lower(column.get(5));
            if (extra.contains("auto_increment")) {
              counted.add(lower(column.get(0)));
              sequences.add(
                  new Catalog.Sequence(
                      spelled, counterOf(spelled), increment, largest(column.get(1))));
            } else if (lower(column.get(4)).startsWith("nextval(")) {
              counted.add(lower(column.get(0)));
            } else if (extra.contains("default_generated")
                || extra.contains("on update")
                || column.get(4).endsWith(")")) {
              computed.add(lower(column.get(0)));
            }
          }
          String bare = name.substring(name.lastIndexOf('.') + 1);
          tables.add(new Catalog.Table(lower(bare), uniqueKeys(spelled), counted, computed));
        });
    for (List<String> row : monitor.query("SHOW FULL TABLES WHERE Table_type = 'SEQUENCE'")) {
      sequences.add(sequence("`" + row.get(0).replace("`", "``") + "`"));
    }
    return new Catalog(tables, sequences);
  }

  private long counterOf(String table) {
    Matcher counter = COUNTER.matcher(monitor.query("SHOW CREATE TABLE " + table).get(0).get(1));
    return counter.find() ? Long.parseLong(counter.group(1)) : 1;
  }

  /** The largest value of the signed type, which the unsigned one has too. */
  private static long largest(String type) {
    return type.startsWith("tiny")
        ? Byte.MAX_VALUE
        : type.startsWith("small")
            ? Short.MAX_VALUE
            : type.startsWith("medium")
                ? (1 << 23) - 1
                : type.startsWith("big") ? Long.MAX_VALUE : Integer.MAX_VALUE;
  }

  private List<Set<String>> uniqueKeys(String table) {
    Map<String, Set<String>> keys = new LinkedHashMap<>();
    for (List<String> part : monitor.query("SHOW INDEX FROM " + table + " WHERE Non_unique = 0")) {
      keys.computeIfAbsent(part.get(2), index -> new HashSet<>()).add(lower(part.get(4)));
    }
    return List.copyOf(keys.values());
  }

  /** Its cache hides how far it has come, so this draws a number, and the caller restarts it. */
  private Catalog.Sequence sequence(String name) {
    List<String> state =
        monitor
            .query("SELECT increment, IF(increment < 0, minimum_value, maximum_value) FROM " + name)
            .get(0);
    long increment = Long.parseLong(state.get(0));
    Result drawn = monitor.execute("SELECT NEXTVAL(" + name + ")").last();
    long last = Long.parseLong(state.get(1));
    long next =
        drawn instanceof Result.Rows
            ? Long.parseLong(ServerConnection.textOf(drawn).get(0).get(0))
            : last;
    return new Catalog.Sequence(SEQUENCE + name, next, increment == 0 ? 1 : increment, last);
  }

  void restart(List<Catalog.Sequence> sequences) {
    monitor.require(
        sequences.stream()
            .map(
                it ->
                    it.name().startsWith(SEQUENCE)
                        ? "ALTER " + it.name() + " RESTART WITH " + it.next()
                        : "ALTER TABLE " + it.name() + " AUTO_INCREMENT = " + it.next())
            .collect(joining(";")));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
