package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.outline.RunOutline;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** One run's use of a scratch database: its set-up, its tables and its end. */
final class ScratchWorkspace<C extends ServerConnection> implements Workspace {
  interface Preparation {
    void run() throws SetupRefusedException;
  }

  /** Stands for the scratch name in a catalog, which later runs use on other scratch databases. */
  private static final String ANY_DATABASE = "<scratch space>";

  private final ScratchLease<C> lease;
  private final ScratchDatabase<C> database;
  private final Namespaces namespaces;
  private final SessionGroup<C> sessions;

  /** Gives the scratch database back, saying whether it can serve another run. */
  private final Consumer<Boolean> onClose;

  /** Where sessions start, once the set-up has run. */
  private List<String> selected = List.of();

  private boolean closed;
  private Duration setUpTime = Duration.ZERO;

  ScratchWorkspace(
      ScratchDatabase<C> database,
      Footprint footprint,
      boolean feelsInterference,
      Namespaces namespaces,
      Dialect dialect,
      Consumer<Boolean> onClose) {
    this.database = database;
    this.namespaces = namespaces;
    this.onClose = onClose;
    lease =
        new ScratchLease<>(
            database,
            footprint,
            feelsInterference,
            new StandIns(namespaces, database.adapter.name()),
            dialect);
    sessions = new SessionGroup<>(database.adapter);
  }

  ScratchAdapter<C> adapter() {
    return database.adapter;
  }

  LoadWorkspace forLoad() {
    return new ScratchLoadWorkspace(this, lease);
  }

  /** Does what comes before the first step. If that fails, the workspace is closed. */
  void prepare(Preparation preparation) throws SetupRefusedException {
    try {
      long start = System.nanoTime();
      preparation.run();
      setUpTime = setUpTime.plusNanos(System.nanoTime() - start);
    } catch (SetupRefusedException | RuntimeException e) {
      lease.preventReuse();
      close();
      throw e;
    }
  }

  /** Refuses a script that uses the id of somebody else's transaction. */
  void claimTransactionIds(List<String> requests) throws SetupRefusedException {
    for (int index = 0; index < requests.size() && lease.footprint.usesTransactionIds(); index++) {
      Optional<Result> refusal = lease.prepared.claim(requests.get(index));
      if (refusal.isPresent()) {
        throw new SetupRefusedException(index, refusal.get());
      }
    }
  }

  /** Readies a new scratch database for a script that runs its set-up itself. */
  void provideStandIns() {
    database.adapter.provide(lease.standIns);
  }

  /** Brings the scratch database to the state after that set-up. */
  void load(List<String> setup) throws SetupRefusedException {
    if (!database.restore(setup, lease.footprint, lease.standIns)) {
      setUp(setup);
      if (lease.footprint.filling().isPresent()) {
        database.remember(setup);
      }
    }
    selected = lease.standIns.selected();
    if (namespaces.altersDatabase()) {
      database.discardSpare();
    }
  }

  @Override
  public Session connect(String name, Level level) {
    ScratchSession<C> session =
        new ScratchSession<>(name, database.borrow(lease.footprint), lease, sessions);
    sessions.add(session);
    database.adapter.assign(session.connection, name, level);
    if (!selected.isEmpty()) {
      database.adapter.select(session.connection, selected);
    }
    return session;
  }

  @Override
  public Session connectForSetUp(int done) {
    selected = lease.standIns.selectedAfter(done);
    return connect("setup", Level.DEFAULT);
  }

  @Override
  public List<Wait> waits() {
    return sessions.waits();
  }

  @Override
  public LockProbe lockProbe() {
    return database.adapter.lockProbe(
        new ProbedRun<>(sessions, lease.standIns, database.adapter.name()));
  }

  @Override
  public void awaitProgress(Duration longest) {
    sessions.awaitProgress(longest);
  }

  @Override
  public SortedMap<String, Result.Rows> tables() {
    lease.prepared.rollBackAll();
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    ServerConnection monitor = database.adapter.monitor();
    for (Map.Entry<String, String> table :
        lease.standIns.restoreKeys(database.tables()).entrySet()) {
      Result result =
          lease.restored.of(monitor.execute("SELECT * FROM " + table.getValue()).last());
      if (result instanceof Result.Unsupported unsupported) {
        lease.preventReuse();
        throw new LimitException("the table " + table.getKey() + " is " + unsupported.construct());
      }
      if (result instanceof Result.Failure failure) {
        lease.requireServer();
        throw new LimitException(
            "the table " + table.getKey() + " cannot be read: " + failure.message());
      }
      tables.put(table.getKey(), (Result.Rows) result);
    }
    return tables;
  }

  @Override
  public Catalog catalog() {
    Catalog catalog = database.adapter.catalog();
    return new Catalog(
        catalog.tables(), renamed(catalog.sequences(), database.adapter.name(), ANY_DATABASE));
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    if (!sequences.isEmpty()) {
      database.adapter.restart(renamed(sequences, ANY_DATABASE, database.adapter.name()));
    }
  }

  private static List<Catalog.Sequence> renamed(
      List<Catalog.Sequence> sequences, String from, String to) {
    return sequences.stream()
        .map(
            it ->
                new Catalog.Sequence(
                    it.name().replace(from, to), it.next(), it.increment(), it.last()))
        .toList();
  }

  @Override
  public Duration setUpTime() {
    return setUpTime;
  }

  @Override
  public Instant now() {
    return database.adapter.now();
  }

  @Override
  public Optional<Runnable> planRefill(List<String> setup, List<String> statements) {
    return Footprint.of(RunOutline.of(setup, statements, lease.dialect))
        .fillingUnderLiveSessions()
        .filter(filling -> !namespaces.hasOwn() && database.adapter.tables().isEmpty())
        .map(filling -> filling.rewritten(lease.standIns::rewrite))
        .map(filling -> () -> database.refill(setup, filling));
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (sessions.hasRequestInFlight()
        || lease.footprint.leavesTraces()
        || database.adapter.monitor().isLost()) {
      lease.preventReuse();
    }
    try {
      if (lease.isReusable()) {
        sessions.all().forEach(Session::close);
        lease.prepared.rollBackAll();
        database.leave();
      }
    } catch (EngineException e) {
      lease.preventReuse();
    } finally {
      onClose.accept(lease.isReusable());
    }
  }
}
