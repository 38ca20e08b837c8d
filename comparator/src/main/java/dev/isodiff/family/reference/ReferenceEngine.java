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
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Gives each workspace a database of its own, so any number can run at once. */
public final class ReferenceEngine implements Engine {
  private static final int SMALL_DUMP_CHARACTERS = 2_000_000;

  private final EngineInfo info;
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  /** Each level, twin and replay of a script asks for a stage, and a dump takes long to run. */
  private @Nullable SavedSetup latestDump;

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
    if (!SetupImage.isDump(setup)) {
      return new SavedSetup(setup);
    }
    synchronized (this) {
      if (latestDump == null || !latestDump.setup.equals(setup)) {
        latestDump = new SavedSetup(setup);
      }
      return latestDump;
    }
  }

  @Override
  public void close() {}

  /** Whether the runs from that set-up tell which tables they left untouched. */
  public static boolean tracksTablesOf(List<String> setup) {
    return SetupImage.isDump(setup);
  }

  /** Starts to record a workspace of this engine. See {@link Database#observe}. */
  public static Observation observe(Workspace workspace, Observation.VersionLimits limits) {
    return ((ReferenceWorkspace) workspace).database().observe(limits);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Runs the set-up for the first run, and starts every run from a copy of its result. */
  private final class SavedSetup implements Stage {
    private final List<String> setup;
    private final boolean keepsTwins;
    private final Map<Integer, SetupImage> images = new HashMap<>();

    SavedSetup(List<String> setup) {
      this.setup = setup;
      keepsTwins =
          SetupImage.isDump(setup)
              && setup.stream().mapToLong(String::length).sum() < SMALL_DUMP_CHARACTERS;
    }

    @Override
    public Workspace open() throws SetupRefusedException {
      return saved(0).open();
    }

    /** Of further twins, only those of a dump with few rows are worth their memory. */
    @Override
    public Workspace openTwin(int number) throws SetupRefusedException {
      return (number == 1 || keepsTwins ? saved(number) : build(number)).open();
    }

    private synchronized SetupImage saved(int variant) throws SetupRefusedException {
      SetupImage image = images.get(variant);
      if (image == null) {
        image = build(variant);
        images.put(variant, image);
      }
      return image;
    }

    private SetupImage build(int variant) throws SetupRefusedException {
      SetupImage image = SetupImage.of(setup, variant);
      image.aside().flatMap(SetAside::summary).ifPresent(warnings::add);
      return image;
    }
  }
}
