package dev.isodiff.family.innodb;

import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.scratch.ProbedRun;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.lock.AccessPath;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockReading;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.lock.StaleRead;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one run's locks on MySQL or MariaDB, each time that the run has settled. */
public final class InnodbProbe implements LockProbe {

  private static final LockViews.Listing NO_LOCKS =
      new LockViews.Listing(List.of(), Map.of(), Map.of(), table -> true);

  private final ProbedRun<?> run;
  private final ServerConnection monitor;
  private final LockViews views;
  private final TableShapes shapes;
  private final Runnable warnOfHiddenStatus;
  private final LockNames names;
  private final SessionHistory sessions;
  private final LockCauses causes;
  private final LockHistory history;
  private final IndexTracker tracker;
  private final Set<IndexId> drawn = new HashSet<>();

  /** A session that the server has closed keeps its name, for the locks that it left. */
  private final Map<Long, String> connections = new HashMap<>();

  private LockPicture picture;
  private LockState state = LockState.EMPTY;
  private String latestDeadlock = "";
  private boolean statusIsHidden;

  /**
   * Starts on a run whose set-up is done.
   *
   * @param warnOfHiddenStatus called when the report lacks something for want of the right PROCESS
   */
  public InnodbProbe(
      ProbedRun<?> run,
      ServerConnection monitor,
      LockViews views,
      TableShapes shapes,
      Runnable warnOfHiddenStatus) {
    this.run = run;
    this.monitor = monitor;
    this.views = views;
    this.shapes = shapes;
    this.warnOfHiddenStatus = warnOfHiddenStatus;
    names = new LockNames(run);
    sessions = new SessionHistory(shapes.dialect);
    causes = new LockCauses(shapes);
    history = new LockHistory(sessions, causes, views.showsHeldLocks());
    tracker = new IndexTracker(shapes, new KeyReader(monitor, shapes.dialect));
    picture = new LockPicture(NO_LOCKS, Map.of(), Map.of(), Map.of(), names);
  }

  /** InnoDB's status at one moment. It is read at most once, and only if it is needed. */
  private final class Status implements LockViews.StatusSource {
    private @Nullable StatusReport report;

    @Override
    public Optional<StatusReport> report() {
      if (report == null && !statusIsHidden) {
        if (monitor.execute("SHOW ENGINE INNODB STATUS").last() instanceof Result.Rows rows) {
          report = StatusReport.parse(ServerConnection.textOf(rows).get(0).get(2));
        } else {
          statusIsHidden = true;
        }
      }
      return Optional.ofNullable(report);
    }

    @Override
    public ServerLock spelled(String session, PrintedLock lock) {
      return lock.spelled(session, shapes.of(lock.index()));
    }
  }

  @Override
  public LockReading read(SettledMoment moment) {
    run.connections().forEach((name, connection) -> connections.put(connection.id(), name));
    sessions.noteSent(moment);
    List<SettledMoment.Activity> moved =
        moment.sessions().stream().filter(it -> it.justSent() || it.justEnded()).toList();
    if (moment.waits().isEmpty() && moved.stream().allMatch(this::onlyBegins)) {
      return new LockReading(state, List.of(), List.of());
    }
    Status status = new Status();
    if (!moved.stream().allMatch(it -> textOf(it).keepsDefinitions())) {
      shapes.forget();
    }
    LockViews.Listing listing = views.read(moment, connections, status);
    List<DeadlockCycle> deadlocks = deadlocks(moment, listing, status);
    sessions.noteEnded(moment);
    followTransactions(moment, listing, status);
    if (statusIsHidden && (!deadlocks.isEmpty() || moved.stream().anyMatch(sessions::mayBeStale))) {
      warnOfHiddenStatus.run();
    }
    look(moment, moved, listing);
    Map<String, List<AccessPath>> paths = new HashMap<>();
    Map<String, StaleRead> staleReads = new HashMap<>();
    AccessPaths finder = new AccessPaths(picture, history, shapes, names);
    for (SettledMoment.Activity activity : moved) {
      List<AccessPath> found =
          activity.justEnded() ? finder.of(activity, textOf(activity)) : List.of();
      if (!found.isEmpty()) {
        paths.put(activity.session(), found);
      }
      sessions.staleRead(activity).ifPresent(read -> staleReads.put(activity.session(), read));
    }
    return new LockReading(state, picture.waits(), deadlocks, paths, staleReads);
  }

  private StatementText textOf(SettledMoment.Activity activity) {
    return sessions.latest(activity.session()).text();
  }

  /** A BEGIN of a session that holds nothing changes no lock, so there is nothing to read. */
  private boolean onlyBegins(SettledMoment.Activity activity) {
    return activity.sql().strip().equalsIgnoreCase("begin")
        && picture.locks.keySet().stream().noneMatch(it -> it.session().equals(activity.session()));
  }

  /** Learns of read views. While a statement waits, it also notes the latest deadlock's report. */
  private void followTransactions(SettledMoment moment, LockViews.Listing listing, Status status) {
    boolean isNeeded =
        !views.showsHeldLocks()
            || !moment.waits().isEmpty()
            || moment.sessions().stream()
                .anyMatch(it -> sessions.mayHaveMadeView(it) && !textOf(it).hidesNoQuery());
    Optional<StatusReport> report = isNeeded ? status.report() : Optional.empty();
    report.ifPresent(it -> latestDeadlock = it.deadlock());
    connections.forEach(
        (connection, name) -> {
          for (SettledMoment.Activity activity : moment.sessions()) {
            if (!activity.session().equals(name)) {
              continue;
            }
            if (report.filter(it -> it.lists(connection)).isPresent()) {
              sessions.observe(activity, report.orElseThrow(), connection);
            } else if (sessions.mayHaveMadeView(activity)) {
              sessions.inferView(
                  activity,
                  readsTable(activity, listing),
                  () -> views.isAtRepeatableRead(connection));
            }
          }
        });
  }

  private boolean readsTable(SettledMoment.Activity activity, LockViews.Listing listing) {
    return listing.locks().stream()
        .filter(
            lock -> lock.session().equals(activity.session()) && lock.kind() == LockKind.METADATA)
        .filter(
            lock -> textOf(activity).names(lock.table().name()) || !picture.locks.containsKey(lock))
        .anyMatch(lock -> !shapes.of(lock.table()).indexes().isEmpty());
  }

  /** Call it before the new listing is taken in, since it needs the locks as they were. */
  private List<DeadlockCycle> deadlocks(
      SettledMoment moment, LockViews.Listing after, Status status) {
    if (moment.sessions().stream().noneMatch(SettledMoment.Activity::justDeadlocked)) {
      return List.of();
    }
    for (SettledMoment.Activity activity : moment.sessions()) {
      if (activity.justSent()
          && textOf(activity).verb().equals("rollback")
          && !textOf(activity).names("to")) {
        tracker.indexes().values().forEach(index -> index.rollBack(activity.session()));
      }
    }
    DeadlockReader.Describer describer =
        new DeadlockReader.Describer() {
          @Override
          public Map<ServerLock, IndexTracker.Position> place(Collection<ServerLock> locks) {
            return tracker.place(locks);
          }

          @Override
          public SessionLock name(
              ServerLock lock, IndexTracker.@Nullable Position position, boolean ran) {
            return names.of(
                lock, position, history.originOf(lock, position, moment.of(lock.session()), ran));
          }
        };
    return moment.sessions().stream()
        .filter(SettledMoment.Activity::justDeadlocked)
        .map(
            victim ->
                new DeadlockReader(picture, after, moment, connections, status, describer)
                    .read(victim.session(), latestDeadlock))
        .toList();
  }

  private void look(
      SettledMoment moment, List<SettledMoment.Activity> moved, LockViews.Listing listing) {
    boolean anyView = sessions.oldestView() != SessionHistory.NO_VIEW;
    if (!anyView && listing.locks().stream().allMatch(it -> it.kind() == LockKind.NAMED)) {
      tracker.forget();
    }
    if (!views.showsHeldLocks() || !moved.stream().allMatch(this::leavesKeys)) {
      tracker.markOutdated();
    }
    // A reader's table is followed too, since its read view keeps deleted keys in the index.
    listing.locks().stream()
        .filter(
            lock ->
                lock.kind() == LockKind.METADATA
                    ? sessions.hasView(lock.session()) && listing.mayRead().test(lock.table())
                    : lock.isOnRecord() || lock.kind() == LockKind.TABLE)
        .filter(lock -> !lock.table().equals(TableId.NONE))
        .map(lock -> new IndexId(lock.table(), lock.index().partition(), ""))
        .distinct()
        .forEach(table -> tracker.track(table, sessions.lastDeletionIn(table.table())));
    Set<String> ran =
        moment.sessions().stream()
            .filter(it -> it.justSent() || it.justEnded() || it.result().isEmpty())
            .filter(it -> !stillWaitsAsBefore(it, listing))
            .map(SettledMoment.Activity::session)
            .collect(Collectors.toSet());
    for (ServerLock lock : listing.locks()) {
      if (lock.isOnSupremum() && ran.contains(lock.session()) && !picture.locks.containsKey(lock)) {
        exactKeyOf(lock).ifPresent(key -> tracker.noteKeyAtPageEnd(lock, key));
      }
    }
    tracker.refresh(
        listing,
        (index, key) -> authorOf(index, key, listing, ran),
        moment.step(),
        sessions.oldestView());
    Map<ServerLock, IndexTracker.Position> positions = tracker.place(listing.locks());
    picture =
        new LockPicture(
            listing,
            positions,
            history.advance(listing, positions, moment, ran),
            tracker.indexes(),
            names);
    tracker.indexes().values().forEach(KnownKeys::age);
    state =
        views.showsHeldLocks() ? picture.state(tracker.indexes(), drawn, names) : LockState.EMPTY;
  }

  private boolean leavesKeys(SettledMoment.Activity activity) {
    return textOf(activity).onlyReads() && !activity.justDeadlocked();
  }

  /** Of the sessions that have just run and may write to the table, the only one that fits. */
  private Optional<KnownKeys.Writer> authorOf(
      IndexId index, List<String> key, LockViews.Listing listing, Set<String> ran) {
    List<String> writers =
        listing.locks().stream()
            .filter(lock -> lock.table().equals(index.table()) && lock.kind() == LockKind.TABLE)
            .filter(lock -> lock.mode().matches("IX|X") && ran.contains(lock.session()))
            .map(ServerLock::session)
            .distinct()
            .filter(session -> !sessions.latest(session).text().onlyReads())
            .toList();
    if (writers.size() > 1) {
      writers =
          writers.stream()
              .filter(it -> causes.spellsOut(sessions.latest(it).text(), index, key))
              .toList();
    }
    return writers.size() == 1
        ? Optional.of(new KnownKeys.Writer(writers.get(0), sessions.latest(writers.get(0)).step()))
        : Optional.empty();
  }

  private boolean stillWaitsAsBefore(SettledMoment.Activity activity, LockViews.Listing listing) {
    return !activity.justSent()
        && listing.waits().keySet().stream()
            .filter(lock -> lock.session().equals(activity.session()))
            .anyMatch(picture.listing.waits()::containsKey);
  }

  /** The one key that the session's statement inserts there, or looks up in a unique index. */
  private Optional<List<String>> exactKeyOf(ServerLock lock) {
    StatementText statement = sessions.latest(lock.session()).text();
    List<List<String>> keys = causes.keysIn(statement, lock.index());
    return shapes
        .of(lock.index())
        .filter(
            shape ->
                keys.size() == 1
                    && (lock.kind() == LockKind.INSERT_INTENTION
                        || (shape.unique() && keys.get(0).size() == shape.declared().size())))
        .map(shape -> keys.get(0));
  }
}
