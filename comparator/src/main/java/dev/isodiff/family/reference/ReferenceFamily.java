package dev.isodiff.family.reference;

import dev.isodiff.engine.Engine;
import dev.isodiff.family.BuiltInFamily;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.scenario.Flavor;

/** The built-in engine. It models PostgreSQL, and so takes PostgreSQL's lines of a script. */
public final class ReferenceFamily implements BuiltInFamily {
  @Override
  public String id() {
    return "reference";
  }

  @Override
  public String product() {
    return "Reference";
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
  public Engine create(String id) {
    return new ReferenceEngine(id);
  }
}
