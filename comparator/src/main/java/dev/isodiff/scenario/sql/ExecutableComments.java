package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.List;

/** Statements that a dump wraps in comments, so that only MySQL and MariaDB run them. */
final class ExecutableComments {
  private ExecutableComments() {}

  /** Whether all of the statement's code is in such comments, which leaves PostgreSQL nothing. */
  static boolean makeUp(String sql) {
    if (!SqlScanner.startsExecutableComment(sql, 0)) {
      return false;
    }
    boolean inside = false;
    for (SqlToken token : SqlScanner.scan(sql, Dialect.MYSQL)) {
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

  /** The engines that see code in such a statement. Only MariaDB reads {@code /*M!}. */
  static List<Flavor> readersOf(String sql) {
    return SqlScanner.scan(sql, Dialect.MYSQL).stream()
            .filter(token -> token.kind() == SqlToken.Kind.EXECUTABLE_COMMENT_START)
            .allMatch(token -> token.text().startsWith("/*M"))
        ? List.of(Flavor.MARIADB)
        : List.of(Flavor.MYSQL, Flavor.MARIADB);
  }
}
