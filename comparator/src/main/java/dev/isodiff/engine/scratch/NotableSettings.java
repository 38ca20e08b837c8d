package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.VersionRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The settings that are known to change a result, each with the values at which it does. */
final class NotableSettings {
  /**
   * One setting.
   *
   * @param unusual whether a value, as the server shows it, acts unlike the default
   * @param effect ends the sentence "The server has this value, so ..."
   */
  record Setting(String name, Predicate<String> unusual, String effect) {}

  private static final String OTHER_DEFAULT_LEVEL = "the default level is not the usual one";
  private static final String READ_ONLY = "a transaction cannot write unless it asks to";
  private static final String WAIT_ENDS = "a long wait ends in an error";
  private static final String IDLE_ENDS = "a session that is idle for long is closed";
  private static final String OTHER_PLANS =
      "plans may differ, and with them what a serializable read locks";
  private static final String OTHER_LOCK_GRAIN =
      "serializable reads lock at another grain, and other transactions may fail";
  private static final String SEES_UNCHANGED_ROW =
      "an UPDATE that leaves a row as it is makes its newest version visible, which hides some anomalies";
  private static final String OTHER_IDS = "generated ids differ";
  private static final String NEEDS_KEY = "a table without a primary key is refused";

  private static final List<Setting> POSTGRES =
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

  private static final List<String> MODES_THAT_CHANGE_MEANING =
      List.of(
          "ANSI_QUOTES",
          "NO_BACKSLASH_ESCAPES",
          "PIPES_AS_CONCAT",
          "HIGH_NOT_PRECEDENCE",
          "NO_AUTO_VALUE_ON_ZERO",
          "SIMULTANEOUS_ASSIGNMENT",
          "EMPTY_STRING_IS_NULL");

  /** A server passes over those that only the other product has. */
  private static final List<Setting> MYSQL_AND_MARIADB =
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
          new Setting(
              "sql_mode",
              modes -> !modes.contains("STRICT_"),
              "a value that does not fit is adjusted instead of refused"),
          new Setting(
              "sql_mode",
              modes ->
                  Arrays.stream(modes.split(",")).anyMatch(MODES_THAT_CHANGE_MEANING::contains),
              "some SQL has another meaning than by default"));

  private static final List<Setting> MYSQL =
      List.of(
          unless("transaction_isolation", "REPEATABLE-READ", OTHER_DEFAULT_LEVEL),
          unless("transaction_read_only", "OFF", READ_ONLY),
          unless("log_bin", "ON", SEES_UNCHANGED_ROW),
          unless("binlog_format", "ROW", SEES_UNCHANGED_ROW),
          when("binlog_row_image", "MINIMAL", SEES_UNCHANGED_ROW),
          unless("innodb_autoinc_lock_mode", "2", "an INSERT can wait for the table's counter"));

  private static final List<Setting> MARIADB =
      List.of(
          unless("tx_isolation", "REPEATABLE-READ", OTHER_DEFAULT_LEVEL),
          unless("tx_read_only", "OFF", READ_ONLY),
          unless(
              "innodb_autoinc_lock_mode", "1", "INSERTs wait otherwise for the table's counter"));

  private static final VersionRange MARIADB_WITH_SNAPSHOT_ISOLATION =
      VersionRange.parse(">= 11.6.2").orElseThrow();

  private NotableSettings() {}

  static List<Setting> of(EngineInfo engine) {
    if (engine.flavor() == Flavor.POSTGRES) {
      return POSTGRES;
    }
    List<Setting> settings = new ArrayList<>(MYSQL_AND_MARIADB);
    if (engine.flavor() == Flavor.MYSQL) {
      settings.addAll(MYSQL);
    } else {
      settings.addAll(MARIADB);
      settings.add(snapshotIsolation(engine.version()));
    }
    return settings;
  }

  private static Setting snapshotIsolation(String version) {
    boolean onByDefault = MARIADB_WITH_SNAPSHOT_ISOLATION.contains(version);
    return unless(
        "innodb_snapshot_isolation",
        onByDefault ? "ON" : "OFF",
        "a write to a row that changed after the snapshot " + (onByDefault ? "succeeds" : "fails"));
  }

  private static Setting unless(String name, String usual, String effect) {
    return new Setting(name, value -> !value.equalsIgnoreCase(usual), effect);
  }

  private static Setting when(String name, String unusual, String effect) {
    return new Setting(name, unusual::equalsIgnoreCase, effect);
  }

  private static Setting below(String name, int least, String effect) {
    return new Setting(name, value -> Double.parseDouble(value) < least, effect);
  }
}
