package dev.isodiff.family.innodb;

import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.outline.Command;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a statement spells out: its tables, and the keys that it inserts or looks for. */
final class StatementText {

  private static final Set<String> WRITES = Set.of("insert", "replace", "update", "delete", "load");
  private static final Set<String> ENDS_VALUE =
      Set.of("", ",", ")", "and", "where", "for", "lock", "order", "limit", "group", "on", "into");

  private final String sql;
  private final StatementTokens words;
  private final Set<String> names = new HashSet<>();
  private @Nullable List<Command> commands;

  StatementText(String sql, Dialect dialect) {
    this.sql = sql;
    words =
        new StatementTokens(
            StatementTokens.split(sql, dialect).stream()
                .flatMap(it -> it.tokens().stream())
                .toList(),
            dialect);
    for (int at = 0; at < words.size(); at++) {
      names.add(nameAt(at));
    }
  }

  /** Its first word, in lower case. */
  String verb() {
    return words.word(0);
  }

  boolean writes() {
    return WRITES.contains(verb());
  }

  boolean inserts() {
    return words.is(0, "insert", "replace");
  }

  boolean isQuery() {
    return words.is(0, "select", "with", "table", "(")
        && (locksOnRequest() || !words.has("update", "delete"));
  }

  boolean isPlainQuery() {
    return isQuery() && !locksOnRequest();
  }

  private boolean locksOnRequest() {
    return IntStream.range(0, words.size())
        .anyMatch(at -> words.is(at, "for", "in") && words.is(at + 1, "update", "share"));
  }

  /** Whether it is known to change no row: a query that calls no stored code. */
  boolean onlyReads() {
    return isQuery() && isTransparent();
  }

  /** Whether it is known to leave every table's definition as it is. */
  boolean keepsDefinitions() {
    List<Command.Kind> harmless =
        List.of(Command.Kind.ROWS, Command.Kind.TRANSACTION, Command.Kind.SESSION);
    return commands().stream().allMatch(command -> harmless.contains(command.kind()));
  }

  private List<Command> commands() {
    if (commands == null) {
      commands = Command.in(sql, words.dialect());
    }
    return commands;
  }

  private boolean isTransparent() {
    return commands().stream().allMatch(Command::isTransparent);
  }

  boolean names(String name) {
    return names.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether that is the table that it writes to, or the first of them. */
  boolean writesTo(String table) {
    return writes() && target().equals(table.toLowerCase(Locale.ROOT));
  }

  /** The name of that table, in lower case. */
  String target() {
    return nameAt(targetPosition());
  }

  private int targetPosition() {
    int at = 1;
    while (words.is(at, "low_priority", "high_priority", "quick", "ignore", "into", "from")) {
      at++;
    }
    return words.is(at + 1, ".") ? at + 2 : at;
  }

  /** Whether it may fire a trigger for that event on the table that it writes to. */
  boolean fires(String event) {
    return words.has(event) || (verb().equals("replace") && !event.equals("UPDATE"));
  }

  /** Whether the optimizer may answer it without reading a table, as under {@code LIMIT 0}. */
  boolean mayReadNothing() {
    return words.has("false")
        || IntStream.range(0, words.size())
            .anyMatch(
                at ->
                    (words.is(at, "limit") && words.at(at + 1).text().equals("0"))
                        || (words.is(at, "where", "and")
                            && words.at(at + 1).kind() == SqlToken.Kind.NUMBER)
                        || (words.is(at, "=") && words.is(at + 1, "null")));
  }

  /** Whether it is known to run no query that it does not spell out as its own. */
  boolean hidesNoQuery() {
    return !writes() && !hasSubquery() && isTransparent();
  }

  boolean hasSubquery() {
    return IntStream.range(1, words.size()).anyMatch(at -> words.is(at, "select"));
  }

  /** Whether it has a condition, and that names none of these columns. */
  boolean searchesByNoneOf(Collection<String> columns) {
    int at = 0;
    while (at < words.size() && !words.is(at, "where", "on", "using")) {
      at++;
    }
    return words.has("where")
        && !words.has("natural", "force", "use")
        && IntStream.range(at, words.size())
            .noneMatch(later -> columns.stream().anyMatch(nameAt(later)::equalsIgnoreCase));
  }

  /** The keys of that index, or starts of keys, that its literals make up. */
  List<List<String>> keysOf(TableId table, List<String> tableColumns, IndexShape index) {
    List<Map<String, String>> rows = new ArrayList<>();
    if (inserts() && writesTo(table.name()) && words.has("values", "value")) {
      rows.addAll(insertedRows(tableColumns));
    } else if (names(table.name()) && !words.has("or")) {
      rows.addAll(equalities());
    }
    List<List<String>> keys = new ArrayList<>();
    for (Map<String, String> row : rows) {
      List<String> key =
          index.declared().stream()
              .takeWhile(column -> row.containsKey(column.name().toLowerCase(Locale.ROOT)))
              .map(it -> it.ofStatement(row.getOrDefault(it.name().toLowerCase(Locale.ROOT), "")))
              .toList();
      if (!key.isEmpty() && !keys.contains(key)) {
        keys.add(key);
      }
    }
    return keys;
  }

  private List<Map<String, String>> insertedRows(List<String> tableColumns) {
    int at = targetPosition() + 1;
    List<String> columns = tableColumns;
    if (words.is(at, "(")) {
      columns = itemsAt(at).stream().map(this::nameAt).toList();
      at = endOfGroup(at) + 1;
    }
    List<Map<String, String>> rows = new ArrayList<>();
    while (words.is(at, "values", "value", ",") && words.is(at + 1, "(")) {
      List<Integer> items = itemsAt(at + 1);
      Map<String, String> row = new HashMap<>();
      for (int place = 0; items.size() == columns.size() && place < items.size(); place++) {
        String column = columns.get(place).toLowerCase(Locale.ROOT);
        literalAt(items.get(place)).ifPresent(literal -> row.put(column, literal));
      }
      rows.add(row);
      at = endOfGroup(at + 1) + 1;
    }
    return rows;
  }

  /** Each {@code column = literal}: those of the condition, and then with those of a SET. */
  private List<Map<String, String>> equalities() {
    Map<String, String> assigned = new HashMap<>();
    Map<String, String> searched = new HashMap<>();
    Map<String, String> current = assigned;
    for (int at = 0; at < words.size(); at++) {
      current = words.is(at, "where", "on") ? searched : current;
      Optional<String> literal = words.is(at + 1, "=") ? literalAt(at + 2) : Optional.empty();
      if (literal.isPresent() && words.is(at - 1, "where", "on", "and", "set", ",", "(", ".")) {
        current.put(nameAt(at), literal.get());
      }
    }
    searched.forEach(assigned::putIfAbsent);
    return List.of(searched, assigned);
  }

  /** The value at that position, if it is one literal and no more. */
  private Optional<String> literalAt(int start) {
    int at = words.is(start, "-") ? start + 1 : start;
    if (!ENDS_VALUE.contains(words.word(at + 1)) || words.isString(at + 1)) {
      return Optional.empty();
    }
    if (words.at(at).kind() == SqlToken.Kind.NUMBER) {
      return Optional.of((at > start ? "-" : "") + words.at(at).text());
    }
    return words.isString(start) ? Optional.of(KeyColumn.quoted(words.name(at))) : Optional.empty();
  }

  /** Where each item starts, in the parentheses that open at that position. */
  private List<Integer> itemsAt(int opening) {
    List<Integer> starts = new ArrayList<>(List.of(opening + 1));
    int end = endOfGroup(opening);
    int at = opening + 1;
    while (at < end) {
      if (words.is(at, ",")) {
        starts.add(at + 1);
      }
      at = (words.is(at, "(") ? endOfGroup(at) : at) + 1;
    }
    return starts;
  }

  private int endOfGroup(int opening) {
    int at = opening;
    for (int depth = 1; depth > 0 && at < words.size(); ) {
      at++;
      depth += words.is(at, "(") ? 1 : words.is(at, ")") ? -1 : 0;
    }
    return at;
  }

  private String nameAt(int position) {
    return words.isName(position) ? words.name(position).toLowerCase(Locale.ROOT) : "";
  }
}
