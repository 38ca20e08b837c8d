package dev.isodiff.family.postgres;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.scratch.ScratchEngine;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.family.postgres.translation.PostgresTranslator;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.translation.Translator;
import java.util.Properties;

/** PostgreSQL, from version 10 on. */
public final class PostgresFamily implements ServerFamily {
  @Override
  public String id() {
    return "postgres";
  }

  @Override
  public String product() {
    return "PostgreSQL";
  }

  @Override
  public boolean runsByDefault() {
    return true;
  }

  @Override
  public Flavor flavor() {
    return PostgresDialect.FLAVOR;
  }

  @Override
  public String jdbcPrefix() {
    return "jdbc:postgresql:";
  }

  @Override
  public Engine connect(String id, EngineInfo.Source source, String url, Properties credentials) {
    return ScratchEngine.on(PostgresServer.connect(id, source, url, credentials));
  }

  @Override
  public Provisioning provisioning() {
    return new PostgresProvisioning();
  }

  @Override
  public Translator translator() {
    return new PostgresTranslator();
  }
}
