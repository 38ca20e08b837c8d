package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.List;
import java.util.Optional;

/** Statements that a dump wraps in comments, so that only some servers run them. */
final class ExecutableComments {
  private ExecutableComments() {}

  /** The dialect of those comments, if all of the statement's code is in them. */
  static Optional<Dialect> dialectOf(String sql) {
    return SqlScanner.dialectOfExecutableComment(sql, 0)
        .filter(dialect -> holdAllCode(sql, dialect));
  }

  private static boolean holdAllCode(String sql, Dialect dialect) {
    boolean inside = false;
    for (SqlToken token : SqlScanner.scan(sql, dialect)) {
      if (token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_START) {
        inside = true;
      } else if (token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_END) {
        inside = false;
      } else if (token.isCode() && !inside) {
        return false;
      }
    }
    return true;
  }

  /** The engines that see code in a line without brackets: all, unless it is such a statement. */
  static List<Flavor> readersOf(String sql) {
    Optional<Dialect> dialect = dialectOf(sql);
    if (dialect.isEmpty()) {
      return Flavor.all();
    }
    List<String> openings =
        SqlScanner.scan(sql, dialect.get()).stream()
            .filter(token -> token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_START)
            .map(SqlToken::text)
            .toList();
    return Flavor.all().stream()
        .filter(flavor -> openings.stream().anyMatch(flavor::runsComment))
        .toList();
  }
}
