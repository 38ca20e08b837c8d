package dev.isodiff.family.mariadb;

import static dev.isodiff.engine.scratch.NotableSetting.OTHER_DEFAULT_LEVEL;
import static dev.isodiff.engine.scratch.NotableSetting.READ_ONLY;
import static dev.isodiff.engine.scratch.NotableSetting.unless;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.scratch.NotableSetting;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.innodb.LockViews;
import dev.isodiff.family.mysql.MysqlConnector;
import dev.isodiff.family.mysql.MysqlDialect;
import dev.isodiff.family.mysql.MysqlVariant;
import dev.isodiff.family.mysql.WaitReader;
import dev.isodiff.family.mysql.XaTransactions;
import dev.isodiff.family.mysql.translation.MysqlTranslator;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.VersionRange;
import dev.isodiff.translation.Translator;
import dev.isodiff.translation.rewrite.Rewrite;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** MariaDB. It is reached through MySQL's driver, and reads SQL as MySQL does. */
public final class MariadbFamily implements MysqlVariant {
  private static final Flavor FLAVOR =
      new Flavor(
          List.of("mariadb"),
          MysqlDialect.INSTANCE,
          Optional.of(MysqlDialect.FLAVOR),
          List.of("/*!", "/*M!"));

  private static final VersionRange WITH_SNAPSHOT_ISOLATION =
      VersionRange.parse(">= 11.6.2").orElseThrow();

  @Override
  public String id() {
    return "mariadb";
  }

  @Override
  public String product() {
    return "MariaDB";
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public Flavor flavor() {
    return FLAVOR;
  }

  @Override
  public Optional<String> versionMark() {
    return Optional.of("MariaDB");
  }

  @Override
  public void requireVersion(String version) {
    // No version is known to be too old.
  }

  /** MariaDB refreshes its table of waits only when nobody has read it for a while. */
  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public boolean showsLocksInPerformanceSchema() {
    return false;
  }

  @Override
  public WaitReader waitReader(ServerConnection monitor, XaTransactions xa) {
    return new InnodbStatus(monitor, xa);
  }

  @Override
  public LockViews lockViews(ServerConnection monitor, String scratch) {
    return new WaitingLocks(monitor);
  }

  @Override
  public String killedConnectionsQuery(String ids) {
    return "SELECT id FROM information_schema.processlist WHERE id IN (%s) AND command IN ('Killed', 'Busy')"
        .formatted(ids);
  }

  @Override
  public boolean wakesPurgeWhenRead() {
    return true;
  }

  @Override
  public List<NotableSetting> ownSettings(String version) {
    boolean snapshotIsolation = WITH_SNAPSHOT_ISOLATION.contains(version);
    return List.of(
        unless("tx_isolation", "REPEATABLE-READ", OTHER_DEFAULT_LEVEL),
        unless("tx_read_only", "OFF", READ_ONLY),
        unless("innodb_autoinc_lock_mode", "1", "INSERTs wait otherwise for the table's counter"),
        unless(
            "innodb_snapshot_isolation",
            snapshotIsolation ? "ON" : "OFF",
            "a write to a row that changed after the snapshot "
                + (snapshotIsolation ? "succeeds" : "fails")));
  }

  @Override
  public List<String> embeddedCaveats(String version) {
    return List.of();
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
    return new MariadbProvisioning();
  }

  @Override
  public Translator translator() {
    return new MysqlTranslator(
        MysqlDialect.INSTANCE, List.of(Rewrite.exact("for share", "LOCK IN SHARE MODE")));
  }
}
