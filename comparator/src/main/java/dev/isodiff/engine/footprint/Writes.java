package dev.isodiff.engine.footprint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Bounds on what a script, with its set-up, writes to any one table. Each is empty where the text
 * does not tell.
 *
 * @param mostVersions of rows, live or dead
 * @param widestRow in bytes of a PostgreSQL page
 */
record Writes(OptionalLong mostVersions, OptionalLong widestRow) {
  /** Functions that make one row of a VALUES list into many. */
  private static final String SET_RETURNING =
      "generate_\\w+|unnest|regexp_\\w+|string_to_table|jsonb?_\\w+|ts_\\w+|aclexplode";

  private static final Pattern ANY_NUMBER_OF_ROWS =
      Commands.anyWord(
          "insert [^;]*\\b(select|table|" + SET_RETURNING + ")\\b",
          "create (\\w+ )*table [^;]* as (select|with|table|values|\\()",
          "select [^;]* into ",
          "on (update|delete set) ",
          "(merge|copy|function|procedure|rule|prepare|materialized) ",
          "do (language|'')");

  private static final Pattern ANY_WIDTH =
      Commands.anyWord(
          "(repeat|[lr]pad|concat\\w*|format|\\w*replace|overlay|encode|md5|sha\\d+) \\(",
          "(\\w+_agg|array_\\w+|\\w*json\\w*|\\w*xml\\w*|factorial) \\(",
          "(char|character|bpchar|bit) \\( \\d\\d",
          "fillfactor|inherits|like \\w+ (including|[,)])");

  private static final Pattern CREATE_TABLE = Pattern.compile("\\bcreate (\\w+ )*table [^;]*");
  private static final Pattern ROW = Pattern.compile("\\bvalues\\b|\\) , \\(");
  private static final Pattern UPDATE = Pattern.compile("(?<!\\bfor |\\bfor no key )\\bupdate\\b");
  private static final Pattern ADD = Pattern.compile("\\badd ");

  /** A row's header and line pointer. */
  private static final int ROW_OVERHEAD = 36;

  /** Enough for a number, a time or a UUID. */
  private static final int NARROW_VALUE = 16;

  /** A string's length word and padding. */
  private static final int STRING_OVERHEAD = 7;

  static Writes of(List<String> requests, Dialect dialect) {
    String code =
        String.join(" ; ", requests.stream().map(sql -> Commands.words(sql, dialect)).toList());
    return new Writes(mostVersions(code), widestRow(code, longestString(requests, dialect)));
  }

  /** Whether all the versions are sure to leave a page so much room that none is pruned. */
  boolean fitOnOnePage() {
    return mostVersions.isPresent()
        && widestRow.isPresent()
        && mostVersions.getAsLong() * widestRow.getAsLong() <= Filling.ROOM_ON_PAGE;
  }

  /** Each row comes from a VALUES list, and each UPDATE writes it at most once more. */
  private static OptionalLong mostVersions(String code) {
    return ANY_NUMBER_OF_ROWS.matcher(code).find()
        ? OptionalLong.empty()
        : OptionalLong.of(count(ROW, code) * (1 + count(UPDATE, code)));
  }

  /** A table has at most one column more than commas, and a value is narrow or a literal. */
  private static OptionalLong widestRow(String code, int longestString) {
    if (code.contains("| |") || ANY_WIDTH.matcher(code).find()) {
      return OptionalLong.empty();
    }
    long commas =
        CREATE_TABLE
            .matcher(code)
            .results()
            .mapToLong(table -> table.group().chars().filter(c -> c == ',').count())
            .max()
            .orElse(0);
    long columns = commas + 1 + count(ADD, code);
    return OptionalLong.of(
        ROW_OVERHEAD + columns * Math.max(NARROW_VALUE, longestString + STRING_OVERHEAD));
  }

  private static int longestString(List<String> requests, Dialect dialect) {
    return requests.stream()
        .flatMap(sql -> SqlScanner.code(sql, dialect).stream())
        .filter(token -> token.kind() == SqlToken.Kind.STRING)
        .mapToInt(token -> token.text().getBytes(UTF_8).length - 2)
        .max()
        .orElse(0);
  }

  private static long count(Pattern pattern, String code) {
    return pattern.matcher(code).results().count();
  }
}
