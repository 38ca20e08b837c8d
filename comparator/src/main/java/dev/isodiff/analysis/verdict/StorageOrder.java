package dev.isodiff.analysis.verdict;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whether what a statement gives can depend on the order in which rows are stored. */
final class StorageOrder {
  private static final Pattern PICKS_BY_ORDER =
      SqlWords.pattern(
          "limit|offset|fetch|distinct on|\\w+_agg|group_concat|json_(array|object)agg|row_number"
              + "|any_value|(first|last|nth)_value|lag|lead|ntile"
              + "|rows (between|unbounded|current|\\d+)");
  private static final Pattern SORT_LIST =
      Pattern.compile("order by (.+?)(?= (?:limit|offset|fetch|for|separator|rows|[()])(?: |$)|$)");
  private static final Pattern SORTED_COLUMN =
      Pattern.compile("(?:\\S+ \\. )?(\\S+)(?: asc| desc)?(?: nulls \\w+)?");
  private static final Pattern FIXED_COLUMN =
      Pattern.compile(" (?:where|and) (?:\\S+ \\. )?(\\S+) = (?:\\d+|'')(?= \\w|$)");
  private static final Set<String> NOT_COLUMNS =
      Set.of("select", "distinct", "as", "order", "by", "asc", "desc", "separator");

  private StorageOrder() {}

  static boolean matters(SqlWords words, Schema schema) {
    if (!words.has(PICKS_BY_ORDER)) {
      return false;
    }
    Set<String> settled = sortedColumns(words);
    if (isOneQuery(words) && !words.hasAny(List.of("or"))) {
      FIXED_COLUMN.matcher(words.text()).results().forEach(match -> settled.add(match.group(1)));
    }
    return !(leavesNoTie(words, settled, schema) || showsNoTie(words, settled));
  }

  /** Whether the order can choose which rows the statement returns, but never how many. */
  static boolean isOneQuery(SqlWords words) {
    return words.text().startsWith("select ") && Collections.frequency(words.list(), "select") == 1;
  }

  private static Set<String> sortedColumns(SqlWords words) {
    Set<String> columns = new HashSet<>();
    for (Matcher list = SORT_LIST.matcher(words.text()); list.find(); ) {
      for (String item : list.group(1).split(" , ", -1)) {
        Matcher column = SORTED_COLUMN.matcher(item);
        if (column.matches()) {
          columns.add(column.group(1));
        }
      }
    }
    return columns;
  }

  private static boolean leavesNoTie(SqlWords words, Set<String> settled, Schema schema) {
    List<String> tables =
        words.from(words.find(List.of("from", "update"))).list().stream()
            .filter(schema::isTable)
            .toList();
    return !tables.isEmpty()
        && tables.stream().allMatch(table -> schema.identifyRow(settled, table));
  }

  /** Rows that tie look the same where only settled columns are shown, or none at all. */
  private static boolean showsNoTie(SqlWords words, Set<String> settled) {
    if (!isOneQuery(words)) {
      return false;
    }
    List<String> list = words.list();
    int end = Math.min(words.find(List.of("from")), list.size() - 1);
    for (int position = 1; position < end; position++) {
      String word = list.get(position);
      boolean isColumn =
          (word.equals("*") || word.codePoints().anyMatch(Character::isLetter))
              && !NOT_COLUMNS.contains(word)
              && !list.get(position - 1).equals("as")
              && !List.of("(", ".").contains(list.get(position + 1));
      if (word.equals("over") || (isColumn && !settled.contains(word))) {
        return false;
      }
    }
    return true;
  }
}
