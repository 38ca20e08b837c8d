package dev.isodiff.family.postgres;

import static dev.isodiff.engine.scratch.NotableSetting.IDLE_ENDS;
import static dev.isodiff.engine.scratch.NotableSetting.OTHER_DEFAULT_LEVEL;
import static dev.isodiff.engine.scratch.NotableSetting.READ_ONLY;
import static dev.isodiff.engine.scratch.NotableSetting.WAIT_ENDS;
import static dev.isodiff.engine.scratch.NotableSetting.unless;
import static dev.isodiff.engine.scratch.NotableSetting.when;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.scratch.NotableSetting;
import dev.isodiff.engine.scratch.ServerConnection;
import java.util.List;
import java.util.stream.Stream;

/** The settings of PostgreSQL that are known to change a result. */
final class PostgresSettings {
  private static final String OTHER_PLANS =
      "plans may differ, and with them what a serializable read locks";
  private static final String OTHER_LOCK_GRAIN =
      "serializable reads lock at another grain, and other transactions may fail";

  private static final List<NotableSetting> NOTABLE =
      List.of(
          unless("default_transaction_isolation", "read committed", OTHER_DEFAULT_LEVEL),
          unless("default_transaction_read_only", "off", READ_ONLY),
          unless(
              "default_transaction_deferrable",
              "off",
              "a serializable read-only transaction waits for a safe snapshot"),
          unless("lock_timeout", "0", WAIT_ENDS),
          unless("statement_timeout", "0", WAIT_ENDS),
          unless("transaction_timeout", "0", "a session with a long transaction is closed"),
          unless("idle_in_transaction_session_timeout", "0", IDLE_ENDS),
          unless("idle_session_timeout", "0", IDLE_ENDS),
          unless("old_snapshot_threshold", "-1", "a read in an old snapshot can fail"),
          unless("max_pred_locks_per_page", "2", OTHER_LOCK_GRAIN),
          unless("max_pred_locks_per_relation", "-2", OTHER_LOCK_GRAIN),
          unless("max_pred_locks_per_transaction", "64", OTHER_LOCK_GRAIN),
          unless("enable_seqscan", "on", OTHER_PLANS),
          unless("enable_indexscan", "on", OTHER_PLANS),
          unless("enable_indexonlyscan", "on", OTHER_PLANS),
          unless("enable_bitmapscan", "on", OTHER_PLANS),
          unless("enable_nestloop", "on", OTHER_PLANS),
          unless("enable_hashjoin", "on", OTHER_PLANS),
          unless("enable_mergejoin", "on", OTHER_PLANS),
          unless("random_page_cost", "4", OTHER_PLANS),
          unless("seq_page_cost", "1", OTHER_PLANS),
          unless("cpu_tuple_cost", "0.01", OTHER_PLANS),
          unless("autovacuum", "on", OTHER_PLANS),
          when("session_replication_role", "replica", "triggers and foreign keys do not act"),
          unless("standard_conforming_strings", "on", "a backslash escapes in every string"),
          unless("transform_null_equals", "off", "= NULL means IS NULL"));

  private PostgresSettings() {}

  /** A sentence for each that is unusual on that engine's server. */
  static List<String> warnings(Engine engine, ServerConnection admin) {
    String names = NotableSetting.namesOf(NOTABLE);
    String sql =
        "SELECT name, current_setting(name), source FROM pg_settings WHERE name IN " + names;
    return NotableSetting.query(engine, sql)
        .map(
            rows ->
                Stream.concat(
                        NotableSetting.warnings(NOTABLE, rows).stream(),
                        notInherited(admin, names, rows).stream())
                    .toList())
        .orElse(List.of(NotableSetting.UNREADABLE));
  }

  /** What ALTER DATABASE has set holds for the application, and not in a scratch database. */
  private static List<String> notInherited(
      ServerConnection admin, String names, List<List<String>> inSession) {
    String query =
        """
        SELECT DISTINCT split_part(item, '=', 1), split_part(item, '=', 2)
        FROM pg_db_role_setting, unnest(setconfig) AS item
        WHERE setdatabase = (SELECT oid FROM pg_database WHERE datname = current_database())
          AND setrole IN (0, (SELECT oid FROM pg_roles WHERE rolname = session_user))
          AND split_part(item, '=', 1) IN\s""";
    // A source of "database" or "database user" shows that the sessions have it after all.
    return admin.query(query + names).stream()
        .filter(
            own ->
                inSession.stream()
                    .filter(row -> row.get(0).equals(own.get(0)))
                    .noneMatch(
                        row ->
                            row.get(2).startsWith("database")
                                || row.get(1).equalsIgnoreCase(own.get(1))))
        .map(
            own ->
                "The URL's database has %s = '%s', which does not hold in these runs."
                    .formatted(own.get(0), own.get(1)))
        .toList();
  }
}
