package dev.isodiff.analysis.verdict;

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
      Pattern.compile("(?:primary key|unique)[^(]* \\( (\\S+) \\)");
  private static final Pattern REFERENCE = Pattern.compile("references (\\S+)");
  private static final Pattern STORES_CODE =
      SqlWords.pattern(
          "create (or replace )?(\\S+ )?(function|procedure|trigger|rule|view|policy)|do|prepare");
  private static final Set<String> BEFORE_COLUMN = Set.of("add", "alter", "modify", "column");

  private final Map<String, Set<String>> counters = new HashMap<>();
  private final Set<String> keys = new HashSet<>();
  private final Set<String> referenced = new HashSet<>();
  private final StringBuilder storedCode = new StringBuilder();

  Schema(List<String> statements, Dialect dialect) {
    for (String sql : statements) {
      for (SqlWords words : SqlWords.of(sql, dialect).statements()) {
        Matcher table = TABLE.matcher(words.text());
        if (table.lookingAt()) {
          definitions(words, table.group(1)).forEach(line -> read(table.group(1), line));
        } else if (words.startsWith(STORES_CODE)) {
          storedCode.append(sql.toLowerCase(Locale.ROOT).replaceAll("\\W+", " ")).append(' ');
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
    Matcher listed = LISTED_KEY.matcher(definition.text());
    if (definition.has(KEY)) {
      keys.add(column.get());
      keys.add(listed.find() ? listed.group(1) : column.get());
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

  /** The names of the columns that are unique by themselves, in any table. */
  Set<String> keys() {
    return keys;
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
