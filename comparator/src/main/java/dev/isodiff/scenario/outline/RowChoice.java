package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Phrase;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a statement picks among rows by their order, as LIMIT and {@code string_agg} do. Among rows
 * that tie, the engine then goes by the order in which they are stored.
 *
 * @param settled the columns that it sorts by or fixes to one value, in which tied rows agree
 * @param sources the words among which are the tables that it reads
 * @param isOneQuery whether the order can choose which rows it returns, but never how many
 * @param hidesTies whether it shows only settled columns, so that tied rows look the same
 */
public record RowChoice(
    Set<String> settled, List<String> sources, boolean isOneQuery, boolean hidesTies) {
  private static final Pattern PICKS_BY_ORDER =
      Phrase.pattern(
          "limit|offset|fetch|distinct on|\\w+_agg|group_concat|json_(array|object)agg|row_number"
              + "|any_value|(first|last|nth)_value|lag|lead|ntile"
              + "|rows (between|unbounded|current|\\d+)");
  private static final Pattern SORTED_COLUMN =
      Pattern.compile("(?:\\S+ \\. )?(\\S+)(?: asc| desc)?(?: nulls \\w+)?");
  private static final Pattern FIXED_COLUMN =
      Pattern.compile(" (?:where|and) (?:\\S+ \\. )?(\\S+) = (?:\\d+|''|:\\w+)(?= \\w|$)");
  private static final Set<String> NOT_COLUMNS =
      Set.of("distinct", "as", "order", "by", "asc", "desc", "separator");

  /** Empty if it picks nothing by order. */
  static Optional<RowChoice> of(Phrase request) {
    if (!request.has(PICKS_BY_ORDER)) {
      return Optional.empty();
    }
    List<String> words = request.allWords();
    boolean oneQuery =
        request.word(0).equals("select") && Collections.frequency(words, "select") == 1;
    Set<String> settled = new HashSet<>();
    addSortedColumns(request, settled);
    if (oneQuery && !words.contains("or")) {
      FIXED_COLUMN.matcher(request.text()).results().forEach(match -> settled.add(match.group(1)));
    }
    List<String> sources =
        words.stream().dropWhile(word -> !word.equals("from") && !word.equals("update")).toList();
    boolean hidesTies =
        oneQuery && request.selectItems().stream().allMatch(item -> showsOnly(settled, item));
    return Optional.of(new RowChoice(settled, sources, oneQuery, hidesTies));
  }

  private static void addSortedColumns(Phrase phrase, Set<String> columns) {
    phrase.groups().forEach(group -> addSortedColumns(group, columns));
    Phrase keys =
        phrase
            .from(phrase.find("order") + 2)
            .upTo("limit", "offset", "fetch", "for", "separator", "rows", ";");
    for (Phrase key : keys.split(",")) {
      Matcher column = SORTED_COLUMN.matcher(key.text());
      if (column.matches()) {
        columns.add(column.group(1));
      }
    }
  }

  private static boolean showsOnly(Set<String> columns, Phrase item) {
    for (int position = 0; position < item.size(); position++) {
      String word = item.word(position);
      boolean isColumn =
          (word.equals("*")
                  || (word.codePoints().anyMatch(Character::isLetter) && !word.startsWith(":")))
              && !NOT_COLUMNS.contains(word)
              && !item.word(position - 1).equals("as")
              && !item.isGroup(position + 1)
              && !item.word(position + 1).equals(".");
      if (word.equals("over")
          || (isColumn && !columns.contains(word))
          || !showsOnly(columns, item.group(position))) {
        return false;
      }
    }
    return true;
  }
}
