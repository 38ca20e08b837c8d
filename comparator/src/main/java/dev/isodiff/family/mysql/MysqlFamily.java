package dev.isodiff.family.mysql;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.scenario.Flavor;
import java.util.Properties;

/** MySQL, from version 8.0 on. */
public final class MysqlFamily implements ServerFamily {
  @Override
  public String id() {
    return "mysql";
  }

  @Override
  public String product() {
    return "MySQL";
  }

  @Override
  public Flavor flavor() {
    return Flavor.MYSQL;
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
}
