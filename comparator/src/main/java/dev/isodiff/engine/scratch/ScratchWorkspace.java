package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.TableNotes;
import dev.isodiff.engine.TableOrder;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.AccessSource;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.engine.footprint.BaselinePlan;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.outline.RunOutline;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run's use of a scratch database: its set-up, its tables and its end. */
final class ScratchWorkspace<C extends ServerConnection> implements Workspace, AccessSource {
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

  private TableNotes notes = TableNotes.NONE;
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
    if (lease.footprint.baseline().isPresent()) {
      loadOverBaseline(setup, lease.footprint.baseline().get());
    } else if (!database.restore(setup, lease.footprint, lease.standIns)) {
      setUp(setup);
      database.adapter.afterSetUp();
      if (lease.footprint.filling().isPresent()) {
        database.remember(setup);
      }
    }
    selected = lease.standIns.selected();
    if (namespaces.altersDatabase()) {
      database.discardSpare();
    }
  }

  private void loadOverBaseline(List<String> setup, BaselinePlan plan)
      throws SetupRefusedException {
    if (database.baseline().isEmpty()) {
      database.restore(setup, lease.footprint, lease.standIns);
      setUp(setup, 0, plan.requests());
      database.adapter.afterSetUp();
      database.discardSpare();
      database.setBaseline(takeBaseline(setup.subList(0, plan.requests()), plan.restorable()));
    }
    if (plan.requests() < setup.size()) {
      setUp(setup, plan.requests(), setup.size());
    }
  }

  private @Nullable Baseline<C> takeBaseline(List<String> setup, boolean restorable) {
    SortedMap<String, String> tables = database.tables();
    Map<String, Result.Rows> rows = new HashMap<>();
    try {
      tables.forEach((name, sql) -> rows.put(sql, TableOrder.sorted(name, read(name, sql))));
      return database
          .adapter
          .trackTables(restorable)
          .map(tracker -> new Baseline<>(setup, tracker, tables, rows))
          .orElse(null);
    } catch (LimitException | EngineException refused) {
      // Without a baseline each run makes the whole set-up, and reports any limit at its end.
      lease.requireServer();
      return null;
    }
  }

  /** Call it before anything that may change a table or a sequence. */
  private void expectChanges() {
    lease
        .footprint
        .baseline()
        .ifPresent(plan -> database.baseline().ifPresent(it -> it.expect(plan.words())));
  }

  @Override
  public Session connect(String name, Level level) {
    expectChanges();
    return start(name, level, database.borrow(lease.footprint));
  }

  ScratchSession<C> connectForLoad(Level level) {
    return start("client", level, database.connectForLoad());
  }

  private ScratchSession<C> start(String name, Level level, C connection) {
    ScratchSession<C> session = new ScratchSession<>(name, connection, lease, sessions);
    sessions.add(session);
    database.adapter.assign(session.connection, name, level);
    if (!selected.isEmpty()) {
      database.adapter.select(session.connection, selected);
    }
    return session;
  }

  @Override
  public Session connectForSetUp(int done) {
    database.adapter.afterSetUp();
    selected = lease.standIns.selectedAfter(done);
    return connect("setup", Level.DEFAULT);
  }

  @Override
  public List<Wait> waits() {
    return sessions.waits();
  }

  @Override
  public AccessProbe accessProbe(int count) {
    if (!ScriptWarnings.namedOutside(namespaces, database.adapter).isEmpty()) {
      throw new UnobservableException("the script names a table outside its scratch space");
    }
    return database.adapter.accessProbe(
        new ProbedRun<>(sessions, lease.standIns, database.adapter.name()), count);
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
    Optional<Baseline<C>> baseline = database.baseline();
    // A session that was lost or is still open has not reported what it did.
    boolean isKnown =
        baseline.isPresent()
            && lease.isReusable()
            && sessions.all().isEmpty()
            && isRestorable()
            && !baseline.get().changes().redefined();
    SortedMap<String, String> spelled = isKnown ? baseline.orElseThrow().tables : database.tables();
    Set<String> unwritten =
        isKnown ? baseline.orElseThrow().spelledUnless(TableTracker.Changes::written) : Set.of();
    Set<String> unused =
        baseline.map(it -> it.spelledUnless(TableTracker.Changes::used)).orElse(Set.of());
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    Set<String> untouched = new HashSet<>();
    lease
        .standIns
        .restoreKeys(spelled)
        .forEach(
            (name, sql) -> {
              Optional<Result.Rows> before = baseline.flatMap(it -> it.rowsOf(sql));
              Result.Rows rows = unwritten.contains(sql) ? before.orElseThrow() : read(name, sql);
              if (unused.contains(sql)
                  && (unwritten.contains(sql)
                      || before.equals(Optional.of(TableOrder.sorted(name, rows))))) {
                untouched.add(name);
                rows = before.orElseThrow();
              }
              tables.put(name, rows);
            });
    notes = new TableNotes(untouched, Set.of());
    return tables;
  }

  @Override
  public TableNotes tableNotes() {
    return notes;
  }

  private boolean isRestorable() {
    return lease.footprint.baseline().filter(BaselinePlan::restorable).isPresent();
  }

  private Result.Rows read(String name, String sql) {
    Result result =
        lease.restored.of(database.adapter.monitor().execute("SELECT * FROM " + sql).last());
    if (result instanceof Result.Unsupported unsupported) {
      lease.preventReuse();
      throw new LimitException("the table " + name + " is " + unsupported.construct());
    }
    if (result instanceof Result.Failure failure) {
      lease.requireServer();
      throw new LimitException("the table " + name + " cannot be read: " + failure.message());
    }
    return (Result.Rows) result;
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
      expectChanges();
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
        || (isRestorable() && database.baseline().filter(it -> it.tracker.canRestore()).isEmpty())
        || database.adapter.monitor().isLost()) {
      lease.preventReuse();
    }
    try {
      if (lease.isReusable()) {
        sessions.all().forEach(Session::close);
        lease.prepared.rollBackAll();
        database.leave();
        if (!isRestorable()) {
          database.setBaseline(null);
        } else if (lease.footprint.baseline().orElseThrow().marksSessions()) {
          database.discardSpare();
        }
      }
    } catch (EngineException e) {
      lease.preventReuse();
    } finally {
      onClose.accept(lease.isReusable());
    }
  }
}
