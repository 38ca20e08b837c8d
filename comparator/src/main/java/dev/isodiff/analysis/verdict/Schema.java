package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Stamps;
import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a script's definitions say about its keys, its sequences and the code that it stores. */
final class Schema {
  private static final Pattern TABLE =
      Pattern.compile(
          "(?:create|alter) (?:\\w+ )?table (?:if not exists |only )?(?:\\S+ \\. )?(\\S+)");
  private static final Pattern COUNTER =
      SqlWords.pattern("(small|big)?serial[248]?|identity|auto_increment(?! =)|nextval");
  private static final Pattern KEY = SqlWords.pattern("primary key|unique");
  private static final Pattern LISTED_KEY =
      Pattern.compile("^(?:constraint \\S+ )?(?:primary key|unique)[^(]* \\( ([^(]+?) \\)");
  private static final Pattern STAMPS_ON_UPDATE =
      SqlWords.pattern("on update (now|\\w*timestamp|localtime)");
  private static final Pattern REFERENCE = Pattern.compile("references (\\S+)");
  private static final Pattern STORES_CODE =
      SqlWords.pattern(
          "create (or replace )?(\\S+ )?(function|procedure|trigger|rule|view|policy)|do|prepare");
  private static final Set<String> BEFORE_COLUMN = Set.of("add", "alter", "modify", "column");

  private final Map<String, Set<String>> counters = new HashMap<>();
  private final Map<String, List<Set<String>>> keys = new HashMap<>();
  private final Map<String, String> firstColumns = new HashMap<>();
  private final Set<String> referenced = new HashSet<>();
  private final StringBuilder storedCode = new StringBuilder();
  private boolean stampsUpdates;

  Schema(List<String> statements, Dialect dialect) {
    for (String sql : statements) {
      for (SqlWords words : SqlWords.of(sql, dialect).statements()) {
        Matcher table = TABLE.matcher(words.text());
        if (table.lookingAt()) {
          definitions(words, table.group(1)).forEach(line -> read(table.group(1), line));
        } else if (words.startsWith(STORES_CODE)) {
          String code = Stamps.without(sql);
          stampsUpdates |= !code.equals(sql);
          storedCode.append(code.toLowerCase(Locale.ROOT).replaceAll("\\W+", " ")).append(' ');
        }
      }
    }
  }

  /** The comma-separated parts of a table's definition. */
  private static List<SqlWords> definitions(SqlWords statement, String table) {
    SqlWords body = statement.from(statement.find(List.of(table)) + 1);
    if (body.text().startsWith("(")) {
      body = body.from(1);
    }
    List<SqlWords> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int position = 0; position < body.list().size(); position++) {
      String word = body.list().get(position);
      depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      if (depth == 0 && word.equals(",")) {
        parts.add(body.before(position).from(start));
        start = position + 1;
      }
    }
    parts.add(body.from(start));
    return parts;
  }

  private void read(String table, SqlWords definition) {
    Optional<String> column =
        definition.list().stream().filter(word -> !BEFORE_COLUMN.contains(word)).findFirst();
    if (column.isEmpty()) {
      return;
    }
    if (definition.has(COUNTER)) {
      counters.computeIfAbsent(table, unused -> new HashSet<>()).add(column.get());
    }
    firstColumns.putIfAbsent(table, column.get());
    stampsUpdates |= definition.has(STAMPS_ON_UPDATE);
    if (definition.has(KEY)) {
      Matcher listed =
          LISTED_KEY.matcher(definition.from(definition.find(List.of(column.get()))).text());
      String names = listed.find() ? listed.group(1) : column.get();
      keys.computeIfAbsent(table, unused -> new ArrayList<>())
          .add(Set.copyOf(List.of(names.split(" , ", -1))));
    }
    REFERENCE.matcher(definition.text()).results().forEach(match -> referenced.add(match.group(1)));
  }

  /** The columns of that table that a sequence fills. */
  Set<String> counters(String table) {
    return counters.getOrDefault(table, Set.of());
  }

  Set<String> tablesWithCounters() {
    return counters.keySet();
  }

  boolean isTable(String word) {
    return firstColumns.containsKey(word);
  }

  Optional<String> firstColumn(String table) {
    return Optional.ofNullable(firstColumns.get(table));
  }

  /** Whether no two rows of the table can agree in all those columns. */
  boolean identifyRow(Set<String> columns, String table) {
    return keys.getOrDefault(table, List.of()).stream().anyMatch(columns::containsAll);
  }

  /** Whether an update can put the time into a column that it does not name. */
  boolean stampsUpdates() {
    return stampsUpdates;
  }

  /** Whether a foreign key points to that table. */
  boolean isReferenced(String table) {
    return referenced.contains(table);
  }

  /** The words of every function, trigger, view and prepared statement, which any step may run. */
  SqlWords storedCode() {
    return new SqlWords(List.of(storedCode.toString().split(" ", -1)), storedCode.toString());
  }
}
