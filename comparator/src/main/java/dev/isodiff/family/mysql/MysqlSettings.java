package dev.isodiff.family.mysql;

import static dev.isodiff.engine.scratch.NotableSetting.IDLE_ENDS;
import static dev.isodiff.engine.scratch.NotableSetting.WAIT_ENDS;
import static dev.isodiff.engine.scratch.NotableSetting.below;
import static dev.isodiff.engine.scratch.NotableSetting.unless;
import static dev.isodiff.engine.scratch.NotableSetting.when;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.scratch.NotableSetting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The settings of MySQL and its variants that are known to change a result. */
final class MysqlSettings {
  private static final String OTHER_IDS = "generated ids differ";
  private static final String NEEDS_KEY = "a table without a primary key is refused";

  private static final List<String> MODES_THAT_CHANGE_MEANING =
      List.of(
          "ANSI_QUOTES",
          "NO_BACKSLASH_ESCAPES",
          "PIPES_AS_CONCAT",
          "HIGH_NOT_PRECEDENCE",
          "NO_AUTO_VALUE_ON_ZERO",
          "SIMULTANEOUS_ASSIGNMENT",
          "EMPTY_STRING_IS_NULL");

  /** A server passes over those that only another variant has. */
  private static final List<NotableSetting> SHARED =
      List.of(
          unless(
              "default_storage_engine", "InnoDB", "tables may have no transactions or row locks"),
          unless("completion_type", "NO_CHAIN", "COMMIT begins a transaction or ends the session"),
          unless("innodb_deadlock_detect", "ON", "a deadlock lasts until a wait times out"),
          unless(
              "innodb_rollback_on_timeout",
              "OFF",
              "a lock timeout undoes the transaction, and not only the statement"),
          unless("innodb_table_locks", "ON", "LOCK TABLES takes no lock in InnoDB"),
          unless("innodb_locks_unsafe_for_binlog", "OFF", "searches lock no gaps"),
          unless("innodb_file_per_table", "ON", "a compressed table is refused"),
          below("innodb_lock_wait_timeout", 50, WAIT_ENDS),
          below("lock_wait_timeout", 60, WAIT_ENDS),
          below("wait_timeout", 60, IDLE_ENDS),
          unless("max_execution_time", "0", WAIT_ENDS),
          unless("max_statement_time", "0.000000", WAIT_ENDS),
          unless("idle_transaction_timeout", "0", IDLE_ENDS),
          below("max_write_lock_count", 100, "readers can overtake a waiting ALTER or LOCK TABLES"),
          unless("foreign_key_checks", "ON", "foreign keys neither check nor lock"),
          unless("unique_checks", "ON", "a unique index may let duplicates in"),
          unless("check_constraint_checks", "ON", "CHECK constraints are ignored"),
          unless("sql_safe_updates", "OFF", "an UPDATE or DELETE that uses no key is refused"),
          unless("sql_require_primary_key", "OFF", NEEDS_KEY),
          unless("innodb_force_primary_key", "OFF", NEEDS_KEY),
          unless(
              "sql_generate_invisible_primary_key",
              "OFF",
              "a table without a primary key gets a hidden one"),
          unless("auto_increment_increment", "1", OTHER_IDS),
          unless("auto_increment_offset", "1", OTHER_IDS),
          unless("wsrep_on", "OFF", "a COMMIT can fail for a conflict on another node"),
          when("binlog_format", "STATEMENT", "the binary log refuses writes below repeatable read"),
          new NotableSetting(
              "sql_mode",
              modes -> !modes.contains("STRICT_"),
              "a value that does not fit is adjusted instead of refused"),
          new NotableSetting(
              "sql_mode",
              modes ->
                  Arrays.stream(modes.split(",")).anyMatch(MODES_THAT_CHANGE_MEANING::contains),
              "some SQL has another meaning than by default"));

  private MysqlSettings() {}

  /** A sentence for each that is unusual on that engine's server. */
  static List<String> warnings(Engine engine, MysqlVariant variant) {
    List<NotableSetting> settings = new ArrayList<>(SHARED);
    settings.addAll(variant.ownSettings(engine.info().version()));
    String sql =
        "SHOW SESSION VARIABLES WHERE Variable_name = 'log_bin' OR Variable_name IN "
            + NotableSetting.namesOf(settings);
    return NotableSetting.query(engine, sql)
        .map(rows -> NotableSetting.warnings(settings, inEffect(rows)))
        .orElse(List.of(NotableSetting.UNREADABLE));
  }

  /** Without a binary log, its settings change nothing. */
  private static List<List<String>> inEffect(List<List<String>> rows) {
    boolean logs = !rows.contains(List.of("log_bin", "OFF"));
    return rows.stream().filter(row -> logs || !row.get(0).startsWith("binlog_")).toList();
  }
}
