package dev.isodiff.family.mariadb;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.family.mysql.MysqlConnector;
import dev.isodiff.scenario.Flavor;
import java.util.Properties;

/** MariaDB. It is reached through MySQL's driver, and reads SQL as MySQL does. */
public final class MariadbFamily implements ServerFamily {
  @Override
  public String id() {
    return "mariadb";
  }

  @Override
  public String product() {
    return "MariaDB";
  }

  @Override
  public Flavor flavor() {
    return Flavor.MARIADB;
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
}
