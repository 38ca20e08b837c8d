package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.scratch.ServerConnection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Works round a fault of MySQL 8.0.15. With {@code foreign_key_checks} off, a table may be created
 * before the table that it refers to, as a dump's alphabetical order has it. InnoDB then leaves the
 * foreign key out of its cached definition of the parent, so the parent's rows can be deleted or
 * changed with no check and no cascade. Any ALTER TABLE makes it load the definition again.
 */
final class LateParents {
  private static final String PARENTS =
      """
      SELECT DISTINCT table_schema, t.table_name, table_comment
      FROM information_schema.referential_constraints JOIN information_schema.tables AS t
        ON table_schema = unique_constraint_schema AND t.table_name = referenced_table_name
      WHERE constraint_schema IN (%1$s) AND table_schema IN (%1$s)""";

  private static final Pattern CHECKS = Pattern.compile("(?i)foreign_key_checks");
  private static final int LONGEST_SETTING = 10_000;

  private LateParents() {}

  /** Whether that request may switch the checks off, on a server of the series with the fault. */
  static boolean mayArise(String version, String sql) {
    return version.startsWith("8.0.")
        && sql.length() < LONGEST_SETTING
        && CHECKS.matcher(sql).find();
  }

  /** Takes the scratch database and its stand-ins. */
  static void reload(ServerConnection monitor, List<String> databases) {
    String schemas = databases.stream().collect(joining("', '", "'", "'"));
    for (List<String> row : monitor.query(PARENTS.formatted(schemas))) {
      String comment = row.get(2).replace("\\", "\\\\").replace("'", "''");
      monitor.require(
          "ALTER TABLE %s.`%s` COMMENT = '%s'"
              .formatted(row.get(0), row.get(1).replace("`", "``"), comment));
    }
  }
}
