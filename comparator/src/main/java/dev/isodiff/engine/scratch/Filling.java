package dev.isodiff.engine.scratch;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * How to bring back the state after a set-up that only creates tables and fills them.
 *
 * @param inserts what to run once the tables are empty
 * @param mostVersions a bound on the row versions that these and one run write to any one table
 */
public record Filling(List<String> inserts, OptionalLong mostVersions) {
  private static final Pattern PLAIN_TABLE =
      Pattern.compile("create table (?!.*\\b(select|values|table|execute|partition|inherits)\\b)");
  private static final Pattern INDEX = Pattern.compile("create (unique )?index ");

  /** A refill is one request in a session that is not new, which these could tell. */
  private static final Pattern SEES_ITS_SESSION =
      Pattern.compile(
          "\\b(now|current_time|localtime|\\w+_timestamp|last_insert_id|lastval|setseed)|@");

  /** Functions that make one row of a VALUES list into many. */
  private static final String SET_RETURNING =
      "generate_\\w+|unnest|regexp_\\w+|string_to_table|jsonb?_\\w+|ts_\\w+|aclexplode";

  /** These write a number of rows that the text does not tell. */
  private static final Pattern UNBOUNDED =
      Pattern.compile(
          "\\binsert [^;]*\\b(select|table|"
              + SET_RETURNING
              + ")\\b|\\bmerge |\\bon (update|delete set) ");

  public Filling {
    inserts = List.copyOf(inserts);
  }

  /** Empty if the set-up does anything else. The statements must change nothing but rows. */
  static Optional<Filling> of(List<String> setup, List<String> statements, Dialect dialect) {
    List<String> inserts = new ArrayList<>();
    List<String> all = new ArrayList<>();
    for (String sql : setup) {
      String statement = code(sql, dialect);
      // An index built over rows records their number, which a refill would not.
      boolean earlyIndex = inserts.isEmpty() && INDEX.matcher(statement).lookingAt();
      boolean defines = earlyIndex || PLAIN_TABLE.matcher(statement).lookingAt();
      if (statement.contains(";")
          || SEES_ITS_SESSION.matcher(statement).find()
          || !(defines || statement.startsWith("insert "))) {
        return Optional.empty();
      }
      if (!defines) {
        inserts.add(sql);
      }
      all.add(statement);
    }
    statements.forEach(sql -> all.add(code(sql, dialect)));
    return Optional.of(new Filling(inserts, mostVersions(String.join(" ; ", all))));
  }

  /** The words of a request in lower case, without its comments and with its strings emptied. */
  private static String code(String sql, Dialect dialect) {
    List<String> words = new ArrayList<>();
    for (SqlToken token : SqlScanner.code(sql, dialect)) {
      boolean quoted =
          token.kind() == SqlToken.Kind.STRING || token.kind() == SqlToken.Kind.QUOTED_NAME;
      words.add(quoted ? "''" : token.text().toLowerCase(Locale.ROOT));
    }
    return String.join(" ", words);
  }

  /** Each row comes from a VALUES list, and each UPDATE writes it at most once more. */
  private static OptionalLong mostVersions(String code) {
    if (UNBOUNDED.matcher(code).find()) {
      return OptionalLong.empty();
    }
    long rows = occurrences("\\bvalues\\b|\\) , \\(", code);
    return OptionalLong.of(rows * (1 + occurrences("\\bupdate\\b", code)));
  }

  private static long occurrences(String pattern, String code) {
    return Pattern.compile(pattern).matcher(code).results().count();
  }
}
