package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.engine.namespace.RestoredResults;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.RunOutline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run's use of a lane. */
final class ScratchWorkspace<L extends ServerConnection> implements Workspace {
  interface Preparation {
    void run() throws SetupRefusedException;
  }

  /** How long to listen to one connection while others are in flight too. */
  private static final Duration SLICE = Duration.ofMillis(1);

  /** A statement that has been killed or cancelled shows as waiting until it next runs. */
  private static final Duration TIME_TO_NOTICE_KILL = Duration.ofMillis(300);

  /** Stands for the scratch name in a catalog, which later runs use on other lanes. */
  private static final String ANY_LANE = "<scratch space>";

  private final ScratchDatabase<L> lane;
  private final Namespaces namespaces;
  private final StandIns standIns;
  private final RestoredResults restored;
  private final PreparedTransactions<L> prepared;
  private final Footprint footprint;

  /** See {@link Interference}. */
  private final boolean feelsInterference;

  private final Dialect dialect;

  /** Gives the lane back, saying whether it can serve another run. */
  private final Consumer<Boolean> onClose;

  private final List<ScratchSession> sessions = new ArrayList<>();

  /** Oldest request first. */
  private final List<ScratchSession> inFlight = new ArrayList<>();

  /** Where sessions start, once the set-up has run. */
  private List<String> selected = List.of();

  private boolean sound = true;
  private boolean mayHaveMarkedRows;
  private boolean closed;
  private int slices;
  private Duration setUpTime = Duration.ZERO;

  ScratchWorkspace(
      ScratchDatabase<L> lane,
      Footprint footprint,
      boolean feelsInterference,
      Namespaces namespaces,
      Dialect dialect,
      Consumer<Boolean> onClose) {
    this.namespaces = namespaces;
    this.standIns = new StandIns(namespaces, lane.scratch.name());
    this.restored = new RestoredResults(standIns);
    this.prepared = lane.scratch.prepared();
    this.lane = lane;
    this.footprint = footprint;
    this.feelsInterference = feelsInterference;
    this.dialect = dialect;
    this.onClose = onClose;
  }

  ScratchAdapter<L> scratch() {
    return lane.scratch;
  }

  /** Does what comes before the first step. If that fails, the workspace is closed. */
  void prepare(Preparation preparation) throws SetupRefusedException {
    try {
      long start = System.nanoTime();
      preparation.run();
      setUpTime = setUpTime.plusNanos(System.nanoTime() - start);
    } catch (SetupRefusedException | RuntimeException e) {
      sound = false;
      close();
      throw e;
    }
  }

  /** Refuses a script that uses the id of somebody else's transaction. */
  void claimTransactionIds(List<String> requests) throws SetupRefusedException {
    for (int index = 0; index < requests.size() && footprint.usesTransactionIds(); index++) {
      Optional<Result> refusal = prepared.claim(requests.get(index));
      if (refusal.isPresent()) {
        throw new SetupRefusedException(index, refusal.get());
      }
    }
  }

  /** Readies a new lane for a script that runs its set-up itself. */
  void provideStandIns() {
    lane.scratch.provide(standIns);
  }

  /** Brings the lane to the state after that set-up. */
  void load(List<String> setup) throws SetupRefusedException {
    if (!lane.restore(setup, footprint, standIns)) {
      setUp(setup);
      if (footprint.filling().isPresent()) {
        lane.remember(setup);
      }
    }
    selected = standIns.selected();
    if (namespaces.altersDatabase()) {
      lane.discardSpare();
    }
  }

  @Override
  public Session connect(String name, Level level) {
    ScratchSession session = new ScratchSession(name, lane.borrow(footprint));
    sessions.add(session);
    lane.scratch.assign(session.link, name, level);
    if (!selected.isEmpty()) {
      lane.scratch.select(session.link, selected);
    }
    return session;
  }

  @Override
  public List<Wait> waits() {
    if (inFlight.isEmpty()) {
      return List.of();
    }
    Map<Long, ScratchAdapter.Blocked> first = read();
    // A reading is not atomic: a statement that is running can free a waiter that has been read,
    // and then be read as waiting itself. Only a wait that two readings share counts.
    Map<Long, ScratchAdapter.Blocked> second =
        inFlight.size() > 1 && !first.isEmpty() ? read() : first;
    List<Wait> waits = new ArrayList<>();
    for (ScratchSession session : sessions) {
      ScratchAdapter.Blocked blocked = second.get(session.link.id());
      if (blocked == null || !isSameWait(blocked, first.get(session.link.id()))) {
        continue;
      }
      List<String> blockers =
          sessions.stream()
              .filter(other -> other != session && blocked.blockers().contains(other.link.id()))
              .map(other -> other.name)
              .toList();
      List<String> preparers =
          blocked.prepared().stream()
              .sorted()
              .flatMap(id -> prepared.sessionOf(id).stream())
              .toList();
      if (!blockers.isEmpty() || !preparers.isEmpty()) {
        List<String> all = Stream.concat(blockers.stream(), preparers.stream()).distinct().toList();
        waits.add(new Wait(session.name, all, blocked.deadlockChecked(), blockers));
      }
    }
    return waits;
  }

  private static boolean isSameWait(
      ScratchAdapter.Blocked later, ScratchAdapter.@Nullable Blocked earlier) {
    return earlier != null
        && earlier.identity().equals(later.identity())
        && earlier.blockers().equals(later.blockers())
        && earlier.prepared().equals(later.prepared());
  }

  private Map<Long, ScratchAdapter.Blocked> read() {
    return lane.scratch.waits(linksOf(inFlight), linksOf(sessions));
  }

  private List<L> linksOf(List<ScratchSession> some) {
    return some.stream().map(session -> session.link).toList();
  }

  @Override
  public void awaitProgress(Duration longest) {
    if (inFlight.isEmpty()) {
      LockSupport.parkNanos(longest.toNanos());
    } else if (inFlight.size() == 1) {
      inFlight.get(0).link.awaitReply(longest);
    } else {
      awaitAny(System.nanoTime() + longest.toNanos());
    }
  }

  /** Listens to each connection in turn, the latest request first. */
  private void awaitAny(long deadline) {
    while (inFlight.stream().noneMatch(session -> session.link.awaitReply(Duration.ZERO))
        && System.nanoTime() - deadline < 0
        && !Thread.currentThread().isInterrupted()) {
      inFlight.get(Math.floorMod(--slices, inFlight.size())).link.awaitReply(SLICE);
    }
  }

  @Override
  public SortedMap<String, Result.Rows> tables() {
    prepared.rollBackAll();
    SortedMap<String, Result.Rows> tables = new TreeMap<>();
    ServerConnection monitor = lane.scratch.monitor();
    for (Map.Entry<String, String> table : standIns.restoreKeys(lane.tables()).entrySet()) {
      Result result = restored.of(monitor.execute("SELECT * FROM " + table.getValue()).last());
      if (result instanceof Result.Unsupported unsupported) {
        sound = false;
        throw new LimitException("the table " + table.getKey() + " is " + unsupported.construct());
      }
      if (result instanceof Result.Failure failure) {
        requireServer();
        throw new LimitException(
            "the table " + table.getKey() + " cannot be read: " + failure.message());
      }
      tables.put(table.getKey(), (Result.Rows) result);
    }
    return tables;
  }

  @Override
  public Catalog catalog() {
    Catalog catalog = lane.scratch.catalog();
    return new Catalog(
        catalog.tables(), renamed(catalog.sequences(), lane.scratch.name(), ANY_LANE));
  }

  @Override
  public void restart(List<Catalog.Sequence> sequences) {
    if (!sequences.isEmpty()) {
      lane.scratch.restart(renamed(sequences, ANY_LANE, lane.scratch.name()));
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
    return lane.scratch.now();
  }

  @Override
  public Optional<Runnable> planRefill(List<String> setup, List<String> statements) {
    return Footprint.of(RunOutline.of(setup, statements, dialect))
        .fillingUnderLiveSessions()
        .filter(filling -> !namespaces.hasOwn() && lane.scratch.tables().isEmpty())
        .map(filling -> filling.rewritten(standIns::rewrite))
        .map(filling -> () -> lane.refill(setup, filling));
  }

  /** A kill returns before its victim has gone, which a person's next step would never notice. */
  private void awaitKilled() {
    sound = false;
    lane.discardSpare();
    lane.scratch.awaitKilled(linksOf(sessions));
    if (!inFlight.isEmpty()) {
      awaitAny(System.nanoTime() + TIME_TO_NOTICE_KILL.toNanos());
    }
  }

  /** Whether that request may leave some, or store code that does. */
  private boolean mayLeaveDeadRows(String sql) {
    return Command.in(sql, dialect).stream()
        .anyMatch(command -> command.has(Trait.UPDATES) || command.has(Trait.DELETES));
  }

  private void requireServer() {
    lane.scratch.monitor().require("SELECT 1");
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    sound &= inFlight.isEmpty() && !footprint.leavesTraces() && !lane.scratch.monitor().isLost();
    try {
      if (sound) {
        List.copyOf(sessions).forEach(Session::close);
        prepared.rollBackAll();
        lane.leave();
      }
    } catch (EngineException e) {
      sound = false;
    } finally {
      onClose.accept(sound);
    }
  }

  private final class ScratchSession implements Session {
    private final String name;
    private final L link;
    private TransactionState transaction = TransactionState.IDLE;
    private boolean mayHaveKilled;

    /** The answer to a request that was not sent. */
    private Optional<Reply> refusal = Optional.empty();

    ScratchSession(String name, L link) {
      this.name = name;
      this.link = link;
    }

    @Override
    public void send(String sql) {
      if (footprint.usesTransactionIds()) {
        refusal = prepared.claim(sql).map(result -> new Reply(List.of(result), transaction));
        if (refusal.isPresent()) {
          return;
        }
        prepared.beforeSend(name, link, sql);
      }
      lane.scratch.beforeSend(link, sql);
      link.send(standIns.rewrite(sql));
      mayHaveKilled = footprint.seesServer() && lane.scratch.mayKill(sql);
      mayHaveMarkedRows = mayHaveMarkedRows || (feelsInterference && mayLeaveDeadRows(sql));
      inFlight.add(this);
      slices = 0;
    }

    @Override
    public Optional<Reply> poll() {
      if (refusal.isPresent()) {
        Optional<Reply> reply = refusal;
        refusal = Optional.empty();
        return reply;
      }
      if (!inFlight.contains(this) || !link.awaitReply(Duration.ZERO)) {
        return Optional.empty();
      }
      inFlight.remove(this);
      Reply reply = link.takeReply();
      transaction = reply.transaction();
      if (mayHaveKilled) {
        awaitKilled();
      }
      if (link.isLost()) {
        // A script may end a connection; that is a result. The loss of the server is not.
        sound = false;
        requireServer();
      } else if (mayHaveMarkedRows && transaction == TransactionState.IDLE) {
        lane.scratch.awaitPurge(sessions.stream().anyMatch(ScratchSession::mayHoldSnapshot));
      }
      return Optional.of(
          new Reply(
              reply.results().stream().map(this::shown).toList(), transaction, reply.autocommit()));
    }

    private Result shown(Result result) {
      return restored.of(
          link.isLost() && result instanceof Result.Failure failure
              ? new Result.Failure(
                  ErrorKind.CONNECTION_LOST, failure.sqlState(), failure.code(), failure.message())
              : result);
    }

    private boolean mayHoldSnapshot() {
      return transaction != TransactionState.IDLE || inFlight.contains(this);
    }

    @Override
    public List<Notice> takeNotices() {
      return link.takeNotices().stream().map(restored::of).toList();
    }

    @Override
    public void cancel() {
      lane.scratch.cancel(link);
    }

    @Override
    public void close() {
      if (inFlight.contains(this)) {
        throw new IllegalStateException(name + " still has a request in flight");
      }
      if (!sessions.remove(this) || link.isLost()) {
        return;
      }
      try {
        if (transaction != TransactionState.IDLE) {
          prepared.rollBackOn(link);
          link.execute("ROLLBACK");
        }
        if (!link.isLost()) {
          lane.giveBack(link, footprint);
        }
      } catch (EngineException e) {
        if (!link.isLost()) {
          throw e;
        }
      }
      if (link.isLost()) {
        // The server ended the session after its last step.
        sound = false;
        requireServer();
      }
    }
  }
}
