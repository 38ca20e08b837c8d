package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers that one run drew from sequences can reach. A sequence is outside every
 * transaction, so a replay hands out other numbers.
 */
final class Sequences {
  static final Pattern CALL = SqlWords.pattern("nextval|currval|lastval|setval|last_insert_id");

  private static final Pattern INSERT = SqlWords.pattern("insert|replace|merge|load|copy");
  private static final Pattern BARE_LIST =
      Pattern.compile("^select (\\w+|\\*)(?: , \\w+)*+ from | returning (\\w+|\\*)(?: , \\w+)*+$");
  private static final Pattern PLAIN_ORDER = Pattern.compile(" order by [\\w ,.]*$");
  private static final Pattern CUT = SqlWords.pattern("limit|offset|fetch");

  private final Schema schema;

  /** The tables whose sequence a step may have drawn from. */
  private final Set<String> tables = new HashSet<>();

  private final Set<String> columns = new HashSet<>();

  Sequences(Schema schema, List<SentStep> steps) {
    this.schema = schema;
    for (String table : schema.tablesWithCounters()) {
      if (steps.stream().anyMatch(step -> insertsInto(step.words(), table))) {
        tables.add(table);
        columns.addAll(schema.counters(table));
      }
    }
  }

  static boolean insertsInto(SqlWords words, String table) {
    return words.has(INSERT) && words.list().contains(table);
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
    String rest = BARE_LIST.matcher(words.text()).replaceAll(" ");
    if (!words.has(CUT)) {
      rest = PLAIN_ORDER.matcher(rest).replaceFirst("");
    }
    List<String> used = List.of(rest.split(" ", -1));
    for (String table : tables) {
      if (used.contains(table)
          && (schema.counters(table).stream().anyMatch(used::contains) || copiesAll(step))) {
        return true;
      }
    }
    return false;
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
        if (columns.contains(column.name().toLowerCase(Locale.ROOT))) {
          copy.set(index, null);
        }
      }
      rows.add(copy);
    }
    return new Result.Rows(result.columns(), rows);
  }
}
