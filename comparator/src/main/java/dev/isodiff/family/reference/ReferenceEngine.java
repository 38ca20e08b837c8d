package dev.isodiff.family.reference;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.Observation;
import dev.isodiff.scenario.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each workspace a database of its own, so any number can run at once. */
public final class ReferenceEngine implements Engine {
  private final EngineInfo info;

  public ReferenceEngine(String id) {
    info =
        new EngineInfo(
            id,
            "Reference",
            Database.POSTGRES_VERSION,
            EngineInfo.Source.BUILT_IN,
            PostgresDialect.FLAVOR,
            Level.READ_COMMITTED);
  }

  @Override
  public EngineInfo info() {
    return info;
  }

  @Override
  public Workspace open(Workspace.Purpose purpose) {
    return new ReferenceWorkspace(Database.create(), purpose);
  }

  @Override
  public Stage stage(List<String> setup, List<String> statements) {
    return new SavedSetup(setup);
  }

  @Override
  public void close() {}

  /** Starts to record a workspace of this engine. See {@link Database#observe}. */
  public static Observation observe(Workspace workspace, Observation.VersionLimits limits) {
    return ((ReferenceWorkspace) workspace).database().observe(limits);
  }

  /** Runs the set-up for the first run, and starts every run from a copy of its result. */
  private static final class SavedSetup implements Stage {
    private final List<String> setup;
    private final Map<Integer, Database.Template> images = new HashMap<>();

    SavedSetup(List<String> setup) {
      this.setup = setup;
    }

    @Override
    public Workspace open() throws SetupRefusedException {
      return new ReferenceWorkspace(saved(0).open(), Workspace.Purpose.SCENARIO);
    }

    /** Only the first twin is asked for often enough to be worth its memory. */
    @Override
    public Workspace openTwin(int number) throws SetupRefusedException {
      Database.Template template = number == 1 ? saved(number) : build(number);
      return new ReferenceWorkspace(template.open(), Workspace.Purpose.SCENARIO);
    }

    private synchronized Database.Template saved(int variant) throws SetupRefusedException {
      Database.Template template = images.get(variant);
      if (template == null) {
        template = build(variant);
        images.put(variant, template);
      }
      return template;
    }

    private Database.Template build(int variant) throws SetupRefusedException {
      Database database = Database.variant(variant);
      new ReferenceWorkspace(database, Workspace.Purpose.SCENARIO).setUp(setup);
      return database.toTemplate();
    }
  }
}
