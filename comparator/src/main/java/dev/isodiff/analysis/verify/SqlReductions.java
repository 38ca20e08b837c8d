package dev.isodiff.analysis.verify;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Shorter forms of a statement, each lacking one clause, list item or operand. It knows no grammar:
 * the server refuses the cuts that make no sense.
 */
final class SqlReductions {
  /** Each opens a part that may go. */
  private static final Set<String> OPTIONAL =
      words(
          "where group having order limit offset for returning union on and or join left right full"
              + " primary unique check references default not deferrable include with isolation"
              + " read nowait skip of distinct desc cascade using generated filter + - * /");

  /** Each stands between the items of a list. */
  private static final Set<String> SEPARATORS = words(", ; and or");

  /** Each opens a part that has to stay. */
  private static final Set<String> REQUIRED = words("from values set select do");

  /** With a word of these, the order of rows picks the result, and has to stay defined. */
  private static final Set<String> PAGING = words("limit offset fetch");

  private static final int MOST_CUTS = 200;

  private final String sql;
  private final List<SqlToken> tokens;
  private final Set<String> cuts = new LinkedHashSet<>();

  private SqlReductions(String sql) {
    this.sql = sql;
    this.tokens = SqlScanner.code(sql, Flavor.base().dialect());
  }

  /** The shortest first. */
  static List<String> of(String sql) {
    SqlReductions cutter = new SqlReductions(sql);
    for (int at = 0; at < cutter.tokens.size() && cutter.cuts.size() < MOST_CUTS; at++) {
      cutter.cutAt(at);
    }
    String ordering = cutter.ordering();
    return cutter.cuts.stream()
        .filter(cut -> !cut.isEmpty() && cut.length() < sql.length())
        .filter(cut -> new SqlReductions(cut).keeps(ordering))
        .sorted(Comparator.comparingInt(String::length))
        .toList();
  }

  private void cutAt(int at) {
    String word = word(at);
    if (at > 0 && (OPTIONAL.contains(word) || SEPARATORS.contains(word))) {
      List<Integer> ends = boundariesAfter(at);
      // The part alone, with the next (as in ON DELETE SET NULL), and with all that follows.
      ends.stream().limit(2).forEach(end -> remove(at, end));
      remove(at, ends.get(ends.size() - 1));
      remove(at, ends.stream().filter(end -> word(end).equals(",")).findFirst().orElse(at));
    }
    if (word.equals("unique") || word.equals("distinct") || word.equals("not")) {
      remove(at, at + 1);
    }
    if (at == 0 || word.equals("(") || word.equals("where") || REQUIRED.contains(word)) {
      // The first item of a list goes with the separator after it.
      int first = word.equals("(") || at > 0 || word.equals("select") ? at + 1 : at;
      boundariesAfter(at).stream()
          .filter(end -> SEPARATORS.contains(word(end)))
          .findFirst()
          .ifPresent(end -> remove(first, end + 1));
    }
  }

  /** Where the parts after this token start at its own depth, ending with the end of that depth. */
  private List<Integer> boundariesAfter(int at) {
    List<Integer> boundaries = new ArrayList<>();
    int depth = 0;
    int next = at + 1;
    for (; next < tokens.size() && !(depth == 0 && word(next).equals(")")); next++) {
      String word = word(next);
      if (word.equals("(")) {
        depth++;
      } else if (word.equals(")")) {
        depth--;
      } else if (depth == 0
          && (OPTIONAL.contains(word) || SEPARATORS.contains(word) || REQUIRED.contains(word))) {
        boundaries.add(next);
      }
    }
    boundaries.add(next);
    return boundaries;
  }

  private void remove(int first, int end) {
    if (first >= end) {
      return;
    }
    String before = sql.substring(0, first == 0 ? 0 : tokens.get(first - 1).end());
    String after = end < tokens.size() ? sql.substring(tokens.get(end).start()) : "";
    boolean tight = before.endsWith("(") || after.startsWith(")") || after.startsWith(",");
    cuts.add((before + (tight ? "" : " ") + after).strip());
  }

  /** The text from ORDER BY to the LIMIT that relies on it, if there is one. */
  private String ordering() {
    int order = -1;
    for (int at = 0; at < tokens.size(); at++) {
      if (word(at).equals("order")) {
        order = at;
      } else if (order >= 0 && PAGING.contains(word(at))) {
        return sql.substring(tokens.get(order).start(), tokens.get(at).start());
      }
    }
    return "";
  }

  private boolean keeps(String ordering) {
    return sql.contains(ordering)
        || tokens.stream().noneMatch(token -> PAGING.stream().anyMatch(token::is));
  }

  private String word(int at) {
    return at < tokens.size() ? tokens.get(at).text().toLowerCase(Locale.ROOT) : "";
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
