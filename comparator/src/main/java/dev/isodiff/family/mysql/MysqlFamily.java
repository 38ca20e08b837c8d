package dev.isodiff.family.mysql;

import static dev.isodiff.engine.scratch.NotableSetting.OTHER_DEFAULT_LEVEL;
import static dev.isodiff.engine.scratch.NotableSetting.READ_ONLY;
import static dev.isodiff.engine.scratch.NotableSetting.unless;
import static dev.isodiff.engine.scratch.NotableSetting.when;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.scratch.NotableSetting;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.innodb.LockViews;
import dev.isodiff.family.mysql.translation.MysqlTranslator;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.translation.Translator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** MySQL, from version 8.0 on. */
public final class MysqlFamily implements MysqlVariant {
  private static final String SEES_UNCHANGED_ROW =
      "an UPDATE that leaves a row as it is makes its newest version visible, which hides some anomalies";

  /** The tests' {@code older-mysql.sql} holds each claim against both servers. */
  private static final String EMBEDDED_MYSQL =
      "The embedded MySQL is %s. Unlike MySQL 9.7 it ignores CHECK and a column's REFERENCES,"
          + " lets a referenced row be deleted if a step creates its table after the child's,"
          + " locks the first row past a range, deadlocks when a shared lock is upgraded past a"
          + " waiting writer, and lacks newer SQL. For a current one, use Docker, a URL or a mysqld on the PATH.";

  @Override
  public String id() {
    return "mysql";
  }

  @Override
  public String product() {
    return "MySQL";
  }

  @Override
  public boolean runsByDefault() {
    return true;
  }

  @Override
  public Flavor flavor() {
    return MysqlDialect.FLAVOR;
  }

  @Override
  public Optional<String> versionMark() {
    return Optional.empty();
  }

  @Override
  public void requireVersion(String version) {
    if (version.startsWith("5.")) {
      throw new EngineException("MySQL " + version + " is too old; use version 8.0 or later");
    }
  }

  @Override
  public int parallelism() {
    return 4;
  }

  @Override
  public boolean showsLocksInPerformanceSchema() {
    return true;
  }

  @Override
  public WaitReader waitReader(ServerConnection monitor, XaTransactions xa) {
    return new PerformanceSchema(monitor, xa);
  }

  @Override
  public LockViews lockViews(ServerConnection monitor, String scratch) {
    return new DataLocks(monitor, scratch);
  }

  /** MySQL takes a thread off the process list before it has rolled back. */
  @Override
  public String killedConnectionsQuery(String ids) {
    return """
        SELECT 1 FROM performance_schema.threads WHERE processlist_id IN (%1$s) AND processlist_id NOT IN
          (SELECT id FROM information_schema.processlist WHERE id IN (%1$s) AND command <> 'Killed')"""
        .formatted(ids);
  }

  @Override
  public boolean wakesPurgeWhenRead() {
    return false;
  }

  @Override
  public List<NotableSetting> ownSettings(String version) {
    return List.of(
        unless("transaction_isolation", "REPEATABLE-READ", OTHER_DEFAULT_LEVEL),
        unless("transaction_read_only", "OFF", READ_ONLY),
        unless("log_bin", "ON", SEES_UNCHANGED_ROW),
        unless("binlog_format", "ROW", SEES_UNCHANGED_ROW),
        when("binlog_row_image", "MINIMAL", SEES_UNCHANGED_ROW),
        unless("innodb_autoinc_lock_mode", "2", "an INSERT can wait for the table's counter"));
  }

  @Override
  public List<String> embeddedCaveats(String version) {
    return version.startsWith("8.0.15") ? List.of(EMBEDDED_MYSQL.formatted(version)) : List.of();
  }

  @Override
  public String jdbcPrefix() {
    return MysqlConnector.JDBC_PREFIX;
  }

  @Override
  public Engine connect(String id, EngineInfo.Source source, String url, Properties credentials) {
    return MysqlConnector.connect(id, source, url, credentials);
  }

  @Override
  public Provisioning provisioning() {
    return new MysqlProvisioning();
  }

  @Override
  public Translator translator() {
    return new MysqlTranslator(MysqlDialect.INSTANCE, List.of());
  }
}
