package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * How to bring back the state after a set-up that only creates tables and fills them.
 *
 * @param inserts what to run once the tables are empty
 * @param mostVersions a bound on the row versions that these and one run write to any one table
 */
public record Filling(List<String> inserts, OptionalLong mostVersions) {
  /** PostgreSQL prunes a page once less than a tenth of its 8,192 bytes is free. */
  public static final long ROOM_ON_PAGE = 7000;

  private static final Pattern PLAIN_TABLE =
      Pattern.compile("create table (?!.*\\b(select|values|table|execute|partition|inherits)\\b)");
  private static final Pattern INDEX = Pattern.compile("create (unique )?index ");

  /** A refill is one request in a session that is not new, which these could tell. */
  private static final Pattern SEES_ITS_SESSION =
      Pattern.compile(
          "\\b(now|current_time|localtime|\\w+_timestamp|last_insert_id|lastval|setseed"
              + "|pg_\\w*advisory|get_lock|pg_backend_pid|connection_id|current_setting|current_query)|@");

  public Filling {
    inserts = List.copyOf(inserts);
  }

  /** The same, with each statement changed that way. */
  public Filling rewritten(UnaryOperator<String> rewrite) {
    return new Filling(inserts.stream().map(rewrite).toList(), mostVersions);
  }

  /** Empty if the set-up does anything else. The steps must change nothing but rows. */
  static Optional<Filling> of(List<String> setup, Writes writes, Dialect dialect) {
    List<String> inserts = new ArrayList<>();
    for (String sql : setup) {
      String statement = Commands.words(sql, dialect);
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
    }
    return Optional.of(new Filling(inserts, writes.mostVersions()));
  }
}
