package dev.isodiff.analysis.verdict;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A request as lower-case words and symbols, without comments, and with each string as {@code ''}.
 *
 * @param text the words, with one space between each two
 */
record SqlWords(List<String> list, String text) {
  private static final Pattern BLANK = Pattern.compile("\\s");

  static SqlWords of(String sql, Dialect dialect) {
    List<String> list = new ArrayList<>();
    for (SqlToken token : SqlScanner.code(sql, dialect)) {
      String text = token.kind() == SqlToken.Kind.QUOTED_NAME ? token.name() : token.text();
      list.add(token.kind() == SqlToken.Kind.STRING ? "''" : word(text));
    }
    return of(list);
  }

  private static SqlWords of(List<String> list) {
    return new SqlWords(list, String.join(" ", list));
  }

  /** A name as one word, even if it has blanks in it. */
  static String word(String name) {
    return BLANK.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("_");
  }

  /** A pattern that matches whole words only. */
  static Pattern pattern(String alternatives) {
    return Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
  }

  boolean has(Pattern pattern) {
    return pattern.matcher(text).find();
  }

  boolean startsWith(Pattern pattern) {
    return pattern.matcher(text).lookingAt();
  }

  boolean hasAny(Collection<String> words) {
    return list.stream().anyMatch(words::contains);
  }

  /** The position of the first of those words, or the number of words. */
  int find(Collection<String> words) {
    int position = 0;
    while (position < list.size() && !words.contains(list.get(position))) {
      position++;
    }
    return position;
  }

  SqlWords from(int position) {
    return of(list.subList(position, list.size()));
  }

  SqlWords before(int position) {
    return of(list.subList(0, position));
  }

  /** The statements of the request. */
  List<SqlWords> statements() {
    List<SqlWords> statements = new ArrayList<>();
    int start = 0;
    for (int position = 0; position <= list.size(); position++) {
      if (position == list.size() || list.get(position).equals(";")) {
        if (position > start) {
          statements.add(of(list.subList(start, position)));
        }
        start = position + 1;
      }
    }
    return statements;
  }
}
