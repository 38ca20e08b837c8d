package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers that one run drew from sequences can reach. A sequence is outside every
 * transaction, so a replay hands out other numbers.
 */
final class Sequences {
  static final Pattern CALL = SqlWords.pattern("nextval|currval|lastval|setval|last_insert_id");

  static final Pattern INSERT = SqlWords.pattern("insert|replace|merge|load|copy");
  private static final Pattern BARE_LIST =
      Pattern.compile("^select (\\w+|\\*)(?: , \\w+)*+ from | returning (\\w+|\\*)(?: , \\w+)*+$");
  private static final Pattern PLAIN_ORDER = Pattern.compile(" order by [\\w ,.]*$");
  private static final Pattern CUT = SqlWords.pattern("limit|offset|fetch");

  private static final Pattern COUNT = Pattern.compile(" count \\( (?:\\S+ \\. )?\\S+ \\)");
  private static final Pattern INSERT_VALUES =
      Pattern.compile("insert into (\\S+) (?:\\( (\\S+) [^()]*\\) )?values ");
  private static final Pattern ROW_WITHOUT_NUMBER =
      Pattern.compile(" (?:values|\\) ,) \\( (?![1-9]\\d* [,)])");
  private static final Pattern QUALIFIED = Pattern.compile(" (\\w+) \\. \\w+(?= |$)(?! \\.)");
  private static final Pattern READS_TARGET =
      SqlWords.pattern("conflict|duplicate|returning|ignore");

  private final Schema schema;

  /** The tables whose sequence a step may have drawn from. */
  private final Set<String> tables = new HashSet<>();

  private final Set<String> columns = new HashSet<>();

  Sequences(Schema schema, List<SentStep> steps) {
    this.schema = schema;
    for (String table : schema.tablesWithCounters()) {
      if (steps.stream()
          .anyMatch(
              step -> insertsInto(step.words(), table) && !givesNumbers(step.words(), table))) {
        tables.add(table);
        columns.addAll(schema.counters(table));
      }
    }
  }

  static boolean insertsInto(SqlWords words, String table) {
    return words.has(INSERT) && words.list().contains(table);
  }

  /** Whether each row of an INSERT starts with its own number for the table's one counter. */
  private boolean givesNumbers(SqlWords words, String table) {
    Matcher insert = INSERT_VALUES.matcher(words.text());
    return insert.lookingAt()
        && insert.group(1).equals(table)
        && words.statements().size() == 1
        && Optional.ofNullable(insert.group(2))
            .or(() -> schema.firstColumn(table))
            .filter(first -> schema.counters(table).equals(Set.of(first)))
            .isPresent()
        && !words.has(ROW_WITHOUT_NUMBER);
  }

  /** Whether the numbers can change more of what the step does than the columns that hold them. */
  boolean steer(SentStep step) {
    SqlWords words = step.words();
    if (words.has(CALL)) {
      return true;
    }
    if (tables.isEmpty()) {
      return false;
    }
    String rest =
        BARE_LIST.matcher(COUNT.matcher(words.text()).replaceAll(" count")).replaceAll(" ");
    if (!words.has(CUT)) {
      rest = PLAIN_ORDER.matcher(rest).replaceFirst("");
    }
    for (String table : tables) {
      List<String> used = List.of(withoutOthers(rest, words, table).split(" ", -1));
      if (showsWholeRow(words, table)
          || (used.contains(table)
              && (schema.counters(table).stream().anyMatch(used::contains) || copiesAll(step)))) {
        return true;
      }
    }
    return false;
  }

  /** Leaves out what cannot read the table: its name as an INSERT's target, and others' columns. */
  private static String withoutOthers(String text, SqlWords words, String table) {
    if (Collections.frequency(words.list(), "select") != 1
        || Collections.frequency(words.list(), table) != 1) {
      return text;
    }
    String target = "insert into " + table + " ";
    if (text.startsWith(target) && !words.has(READS_TARGET)) {
      return text.substring(target.length());
    }
    List<String> own = namesOf(table, words);
    return QUALIFIED.matcher(text).replaceAll(column -> own.contains(column.group(1)) ? "$0" : "");
  }

  /** The table's name, and the word after it, which may be its alias. */
  private static List<String> namesOf(String table, SqlWords words) {
    SqlWords sources = words.from(words.find(List.of("from")));
    List<String> names = new ArrayList<>(List.of(table));
    sources.from(sources.find(names)).list().stream()
        .skip(1)
        .filter(word -> !word.equals("as"))
        .findFirst()
        .ifPresent(names::add);
    return names;
  }

  /** As in {@code SELECT to_json(t) FROM t}, by the table's name or its alias. */
  private static boolean showsWholeRow(SqlWords words, String table) {
    String shown = words.before(words.find(List.of("from"))).text() + " ";
    return shown.startsWith("select ")
        && words.list().contains(table)
        && namesOf(table, words).stream()
            .anyMatch(
                name -> shown.contains("( " + name + " )") || shown.equals("select " + name + " "));
  }

  private static boolean copiesAll(SentStep step) {
    return !step.onlyReads() && step.words().text().matches(".*(select|\\.) \\*.*");
  }

  /** Whether a number that was drawn, or not drawn, can be the cause of that error. */
  boolean canCause(Result result) {
    return result instanceof Result.Failure failure
        && ((failure.kind() == ErrorKind.UNIQUE_VIOLATION && isAboutCounter(failure.message()))
            || (failure.kind() == ErrorKind.FOREIGN_KEY_VIOLATION
                && tables.stream().anyMatch(schema::isReferenced)));
  }

  /** The message names the index, and an index is named after its table or its column. */
  private boolean isAboutCounter(String message) {
    String lower = message.toLowerCase(Locale.ROOT);
    return !tables.isEmpty()
        && (lower.contains("pkey")
            || lower.contains("primary")
            || columns.stream().anyMatch(lower::contains));
  }

  /** The result with nothing in the columns that sequences fill. */
  Result masked(Result result) {
    return result instanceof Result.Rows rows && !columns.isEmpty() ? masked(rows) : result;
  }

  Result.Rows masked(Result.Rows result) {
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (List<@Nullable String> row : result.rows()) {
      List<@Nullable String> copy = new ArrayList<>(row);
      for (int index = 0; index < copy.size(); index++) {
        Column column = result.columns().get(index);
        if (columns.contains(SqlWords.word(column.name()))) {
          copy.set(index, null);
        }
      }
      rows.add(copy);
    }
    return new Result.Rows(result.columns(), rows);
  }
}
