package dev.isodiff.engine.scratch;

import dev.isodiff.engine.ClientWorkspace;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.footprint.BaselinePlan;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.footprint.SetupOutline;
import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.engine.scratch.Interference.Risk;
import dev.isodiff.scenario.outline.RunOutline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An engine on a real server. It lends each run a scratch database, and makes a run that could meet
 * another wait until it has the server to itself.
 *
 * @param <C> the family's kind of connection
 */
public final class ScratchEngine<C extends ServerConnection> implements Engine {
  private static final Duration TIME_TO_GIVE_BACK = Duration.ofSeconds(3);

  /**
   * How many set-ups stay read, and how many idle scratch databases stay filled with large ones.
   */
  private static final int SETUPS_KEPT = 6;

  private final ScratchServer<C> server;

  /** One permit a scratch database. A run that must be alone takes them all. */
  private final Semaphore permits;

  private final List<ScratchDatabase<C>> databases = new ArrayList<>();
  private final List<ScratchDatabase<C>> idle = new ArrayList<>();

  /** The one that was used longest ago comes first. */
  private final Map<List<String>, ReadSetup> readLately = new LinkedHashMap<>();

  private boolean closed;

  /** An engine on that server, with warnings of what is unusual there. It owns the server now. */
  public static Engine on(ScratchServer<?> server) {
    Engine engine = new ScratchEngine<>(server);
    try {
      server.caveats(engine).forEach(server.warnings()::add);
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  private ScratchEngine(ScratchServer<C> server) {
    this.server = server;
    this.permits = new Semaphore(server.parallelism(), true);
  }

  @Override
  public EngineInfo info() {
    return server.info();
  }

  @Override
  public List<String> warnings() {
    return server.warnings().list();
  }

  @Override
  public int parallelism() {
    return server.parallelism();
  }

  @Override
  public Workspace open(Workspace.Purpose purpose) {
    Namespaces none = Namespaces.of(server.namespaceRules(), List.of(), List.of());
    return leaseForAnything(purpose, List.of(), none);
  }

  @Override
  public Workspace open(Workspace.Purpose purpose, List<String> setup, List<String> statements)
      throws SetupRefusedException {
    Namespaces namespaces = Namespaces.of(server.namespaceRules(), setup, statements);
    namespaces.requireConfinable();
    List<String> requests = Stream.concat(setup.stream(), statements.stream()).toList();
    ScratchWorkspace<C> workspace = leaseForAnything(purpose, requests, namespaces);
    workspace.prepare(
        () -> {
          workspace.claimTransactionIds(requests);
          ScriptWarnings.give(namespaces, server, workspace.adapter());
          workspace.provideStandIns();
        });
    return workspace;
  }

  @Override
  public ClientWorkspace openForClients() {
    return new ScratchClientWorkspace<>(
        server,
        register(new ScratchDatabase<>(server.createScratch(Workspace.Purpose.SCENARIO), false)));
  }

  private ScratchWorkspace<C> leaseForAnything(
      Workspace.Purpose purpose, List<String> requests, Namespaces namespaces) {
    Footprint footprint = Footprint.anything(RunOutline.of(List.of(), requests, info().dialect()));
    return lease(
        purpose,
        footprint,
        /* feelsInterference= */ false,
        namespaces,
        List.of(),
        /* forTwin= */ false);
  }

  @Override
  public Stage stage(List<String> setup, List<String> statements) {
    return new ServerStage(setup, statements);
  }

  /** Each level, twin and replay of a script has a stage, and a dump takes long to read. */
  private ReadSetup read(List<String> setup) {
    synchronized (readLately) {
      ReadSetup read = readLately.remove(setup);
      if (read == null) {
        SetupOutline outline = new SetupOutline(setup, info().dialect());
        read =
            new ReadSetup(
                outline, Namespaces.of(server.namespaceRules(), outline.requests(), List.of()));
      }
      readLately.put(setup, read);
      if (readLately.size() > SETUPS_KEPT) {
        readLately.remove(readLately.keySet().iterator().next());
      }
      return read;
    }
  }

  private record ReadSetup(SetupOutline outline, Namespaces namespaces) {}

  private final class ServerStage implements Stage {
    private final List<String> setup;
    private final List<String> requests;
    private final Namespaces namespaces;
    private final RunOutline outline;
    private final Footprint footprint;
    private volatile Risk risk;
    private volatile boolean checked;

    ServerStage(List<String> setup, List<String> statements) {
      this.setup = setup;
      requests = Stream.concat(setup.stream(), statements.stream()).toList();
      ReadSetup read = read(setup);
      namespaces = read.namespaces().with(statements);
      outline = read.outline().with(statements);
      footprint = read.outline().footprint(outline, namespaces.hasOwn());
      Risk byText = server.interference().riskTo(outline);
      // The catalog is asked only about the default namespace, and a large set-up's rows are not
      // read.
      boolean unknown = namespaces.hasOwn() || footprint.baseline().isPresent();
      risk = byText == Risk.DEPENDS_ON_TABLES && unknown ? Risk.POSSIBLE : byText;
    }

    @Override
    public Workspace open() throws SetupRefusedException {
      return open(/* forTwin= */ false);
    }

    @Override
    public Workspace openTwin(int number) throws SetupRefusedException {
      return open(/* forTwin= */ true);
    }

    @Override
    public LoadWorkspace openForLoad() throws SetupRefusedException {
      return load(Workspace.Purpose.LOAD, /* feelsInterference= */ false, /* forTwin= */ false)
          .forLoad();
    }

    private Workspace open(boolean forTwin) throws SetupRefusedException {
      Risk known = risk;
      ScratchWorkspace<C> workspace =
          load(Workspace.Purpose.SCENARIO, known == Risk.POSSIBLE, forTwin);
      if (known != Risk.DEPENDS_ON_TABLES) {
        return workspace;
      }
      workspace.prepare(
          () ->
              risk =
                  server.interference().affects(outline, workspace.adapter().monitor())
                      ? Risk.POSSIBLE
                      : Risk.NONE);
      if (risk == Risk.NONE) {
        return workspace;
      }
      // No step has run yet, so it can start again with the server to itself.
      workspace.close();
      return load(Workspace.Purpose.SCENARIO, /* feelsInterference= */ true, forTwin);
    }

    private ScratchWorkspace<C> load(
        Workspace.Purpose purpose, boolean feelsInterference, boolean forTwin)
        throws SetupRefusedException {
      if (!checked) {
        namespaces.requireConfinable();
      }
      Footprint touched =
          purpose == Workspace.Purpose.LOAD ? Footprint.anything(outline) : footprint;
      ScratchWorkspace<C> workspace =
          lease(purpose, touched, feelsInterference, namespaces, setup, forTwin);
      workspace.prepare(
          () -> {
            workspace.claimTransactionIds(requests);
            if (!checked) {
              ScriptWarnings.give(namespaces, server, workspace.adapter());
              checked = true;
            }
            workspace.load(setup);
          });
      return workspace;
    }

    @Override
    public boolean runsAlone() {
      return footprint.seesServer() || risk == Risk.POSSIBLE;
    }
  }

  private ScratchWorkspace<C> lease(
      Workspace.Purpose purpose,
      Footprint footprint,
      boolean feelsInterference,
      Namespaces namespaces,
      List<String> setup,
      boolean forTwin) {
    int needed = footprint.seesServer() || feelsInterference ? server.parallelism() : 1;
    try {
      permits.acquire(needed);
    } catch (InterruptedException e) {
      throw PollBackoff.interrupted();
    }
    ScratchDatabase<C> database = null;
    try {
      Optional<BaselinePlan> plan = footprint.baseline().filter(BaselinePlan::restorable);
      if (plan.isPresent()) {
        database = takeIdleWithBaseline(setup.subList(0, plan.get().requests()), forTwin);
        if (database != null && !database.restoreBaseline()) {
          giveBack(database, false, 0);
          database = null;
        }
      } else if (!footprint.leavesTraces()) {
        database = takeIdle(setup, forTwin);
      }
      if (database == null) {
        database = register(new ScratchDatabase<>(server.createScratch(purpose), forTwin));
      }
      ScratchDatabase<C> leased = database;
      database.enter(footprint);
      return new ScratchWorkspace<>(
          database,
          footprint,
          feelsInterference,
          namespaces,
          info().dialect(),
          reusable -> giveBack(leased, reusable, needed));
    } catch (RuntimeException e) {
      giveBack(database, false, needed);
      throw e;
    }
  }

  /** Prefers a scratch database that still holds the tables of this set-up. */
  private synchronized @Nullable ScratchDatabase<C> takeIdle(List<String> setup, boolean forTwin) {
    ScratchDatabase<C> chosen = null;
    for (int index = idle.size() - 1;
        index >= 0 && (chosen == null || !chosen.holds(setup));
        index--) {
      if (idle.get(index).forTwins == forTwin && idle.get(index).baseline().isEmpty()) {
        chosen = idle.get(index);
      }
    }
    idle.remove(chosen);
    return chosen;
  }

  /** If there is none, one will be made, so this makes room for it. */
  private synchronized @Nullable ScratchDatabase<C> takeIdleWithBaseline(
      List<String> setup, boolean forTwin) {
    List<ScratchDatabase<C>> filled =
        idle.stream().filter(it -> it.baseline().isPresent()).toList();
    for (ScratchDatabase<C> each : filled) {
      if (each.forTwins == forTwin && each.baseline().orElseThrow().setup.equals(setup)) {
        idle.remove(each);
        return each;
      }
    }
    if (filled.size() >= SETUPS_KEPT) {
      idle.remove(filled.get(0));
      giveBack(filled.get(0), false, 0);
    }
    return null;
  }

  private synchronized ScratchDatabase<C> register(ScratchDatabase<C> database) {
    if (closed) {
      database.drop();
      throw new EngineException(info().id() + " has been closed");
    }
    databases.add(database);
    return database;
  }

  private void giveBack(@Nullable ScratchDatabase<C> database, boolean reusable, int taken) {
    try {
      if (database != null && !keep(database, reusable)) {
        database.drop();
      }
    } finally {
      permits.release(taken);
    }
  }

  private synchronized boolean keep(ScratchDatabase<C> database, boolean reusable) {
    if (reusable && !closed) {
      idle.add(database);
      return true;
    }
    databases.remove(database);
    return false;
  }

  @Override
  public void close() {
    // A run that was just interrupted may still be making or dropping its scratch space.
    boolean allBack = false;
    try {
      allBack =
          permits.tryAcquire(
              server.parallelism(), TIME_TO_GIVE_BACK.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try {
      dropAll();
    } finally {
      permits.release(allBack ? server.parallelism() : 0);
    }
  }

  private synchronized void dropAll() {
    if (!closed) {
      closed = true;
      idle.clear();
      databases.forEach(ScratchDatabase::drop);
      server.close();
    }
  }
}
