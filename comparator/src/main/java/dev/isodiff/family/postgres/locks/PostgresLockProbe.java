package dev.isodiff.family.postgres.locks;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.Wait;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockReading;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one run's locks from PostgreSQL, or from the engine that models it. */
public final class PostgresLockProbe implements LockProbe {
  /** As {@code pg_stat_activity} names the wait, which is in no lock view. */
  private static final String SAFE_SNAPSHOT = "SafeSnapshot";

  private final LockSource source;
  private final RowLockHistory history;
  private final RowNames names;
  private final HeldLocks held;
  private DatedLocks locks = DatedLocks.NONE;

  /** The waits of the latest look, by the request as the engine tells it. */
  private Map<PendingLock, LockWait> waits = Map.of();

  public PostgresLockProbe(LockSource source) {
    this.source = source;
    this.history = new RowLockHistory(source);
    this.names = new RowNames(source);
    this.held = new HeldLocks(source, history, names);
  }

  @Override
  public LockReading read(SettledMoment moment) {
    DatedLocks before = locks;
    locks = before.next(source.locks(), moment);
    // First, while the history still has the victim's row locks.
    List<DeadlockCycle> deadlocks =
        moment.sessions().stream()
            .filter(SettledMoment.Activity::justDeadlocked)
            .map(victim -> cycle(victim, before, moment))
            .toList();
    Map<PendingLock, @Nullable LockWait> pending = new LinkedHashMap<>();
    moment.waits().stream()
        .filter(this::isStillWaiting)
        .map(wait -> request(wait, moment))
        .forEach(it -> pending.put(it, waits.get(it)));
    history.update(locks, moment, whoRan(moment, pending.keySet()));
    Map<PendingLock, LockWait> explained = new LinkedHashMap<>();
    pending.forEach(
        (request, known) ->
            explained.put(request, known == null ? explain(request, locks) : known));
    waits = explained;
    List<LockWait> all = List.copyOf(explained.values());
    return new LockReading(held.state(locks, all), all, deadlocks);
  }

  /** A waiter has run too if it now waits for something else. */
  private Set<String> whoRan(SettledMoment moment, Set<PendingLock> pending) {
    return Stream.concat(
            moment.sessions().stream()
                .filter(it -> it.justSent() || it.justEnded())
                .map(SettledMoment.Activity::session),
            pending.stream().filter(it -> !waits.containsKey(it)).map(PendingLock::session))
        .collect(toSet());
  }

  /**
   * A timeout can end a wait before it is read. One for a safe snapshot shows only that snapshot.
   */
  private boolean isStillWaiting(Wait wait) {
    return locks
        .of(wait.session())
        .anyMatch(row -> !row.granted() || row.is(LockObject.Type.SNAPSHOT));
  }

  private PendingLock request(Wait wait, SettledMoment moment) {
    Optional<LockRow> row = locks.of(wait.session()).filter(it -> !it.granted()).findFirst();
    return new PendingLock(
        wait.session(),
        moment.of(wait.session()).step(),
        row.map(LockRow::object).orElse(LockObject.SNAPSHOT),
        row.map(LockRow::mode).orElse(SAFE_SNAPSHOT),
        wait.blockedBy());
  }

  private LockWait explain(PendingLock request, DatedLocks among) {
    source.forgetDefinitions();
    LockObject object = request.object();
    return switch (object.type()) {
      case TUPLE -> new RowWaits(source, history, names, among, locks).forTupleLock(request);
      case TRANSACTION_ID ->
          new RowWaits(source, history, names, among, locks).forTransaction(request);
      case RELATION -> forRelation(request, among);
      case ADVISORY -> plain(request, request.as(LockKind.ADVISORY, named(object)), among);
      case VIRTUAL_TRANSACTION_ID ->
          plain(
              request,
              request.as(LockKind.TRANSACTION, tableUnderMaintenance(request, among)),
              among);
      case SNAPSHOT -> forSafeSnapshot(request, among);
      case CATALOG_ENTRY ->
          plain(
              request,
              request.as(
                  LockKind.OTHER, LockTarget.of(null, null, source.describe(object).orElse(null))),
              among);
      case OTHER -> plain(request, request.as(LockKind.OTHER, named(object)), among);
    };
  }

  private static LockTarget named(LockObject object) {
    return LockTarget.of(null, null, object.name());
  }

  private static LockWait plain(PendingLock request, SessionLock wanted, DatedLocks among) {
    return new LockWait(
        wanted,
        request.blockers().stream()
            .map(blocker -> request.lockInTheWay(blocker, wanted.kind(), wanted.target(), among))
            .toList());
  }

  private LockWait forRelation(PendingLock request, DatedLocks among) {
    LockSource.Relation relation = source.relation(request.object().id()).orElse(null);
    if (relation == null) {
      return plain(request, request.as(LockKind.TABLE, LockTarget.UNKNOWN), among);
    }
    LockTarget target =
        relation.kind() == LockSource.Relation.Kind.INDEX
            ? LockTarget.of(
                source.tableOf(relation.oid()).map(LockSource.Relation::name).orElse(null),
                relation.name(),
                null)
            : LockTarget.of(relation.name(), null, null);
    SessionLock wanted = request.as(LockKind.TABLE, target);
    Optional<LockRow> weaker =
        among
            .on(request.object(), request.session())
            .filter(LockRow::granted)
            .min(Comparator.comparing(among::stepOf).thenComparing(LockRow::mode));
    if (weaker.isPresent()) {
      wanted = wanted.with(LockFact.UPGRADES_FROM, weaker.get().mode());
    }
    if (relation.kind() == LockSource.Relation.Kind.SEQUENCE
        || relation.kind() == LockSource.Relation.Kind.VIEW) {
      wanted = wanted.with(LockFact.OBJECT_TYPE, relation.kind().name().toLowerCase(Locale.ROOT));
    }
    return plain(request, wanted, among);
  }

  /**
   * A command with CONCURRENTLY keeps this lock on its table while it waits. If it lost a deadlock
   * at once, the lock was never seen, but the command has left an invalid index.
   */
  private LockTarget tableUnderMaintenance(PendingLock request, DatedLocks among) {
    List<Long> locked =
        Stream.concat(among.of(request.session()), locks.of(request.session()))
            .filter(
                row ->
                    row.is(LockObject.Type.RELATION)
                        && row.mode().equals(LockRow.SHARE_UPDATE_EXCLUSIVE))
            .map(row -> row.object().id())
            .toList();
    List<String> tables =
        (locked.isEmpty() ? source.tablesWithInvalidIndex() : locked)
            .stream()
                .flatMap(oid -> source.relation(oid).stream())
                .filter(it -> it.kind() == LockSource.Relation.Kind.TABLE)
                .map(LockSource.Relation::name)
                .distinct()
                .toList();
    return LockTarget.of(tables.size() == 1 ? tables.get(0) : null, null, null);
  }

  private static LockWait forSafeSnapshot(PendingLock request, DatedLocks among) {
    List<SessionLock> behind = new ArrayList<>();
    for (String writer : request.blockers()) {
      behind.add(
          RowWaits.dated(
              SessionLock.of(writer, LockKind.SAFE_SNAPSHOT, LockTarget.UNKNOWN, null, true),
              among.on(LockObject.SNAPSHOT, writer).mapToInt(among::stepOf).min()));
    }
    return new LockWait(request.as(LockKind.SAFE_SNAPSHOT, LockTarget.UNKNOWN), behind);
  }

  /** The victim's locks are gone by now, so the edges are explained by the reading before. */
  private DeadlockCycle cycle(
      SettledMoment.Activity victim, DatedLocks before, SettledMoment moment) {
    List<LockWait> edges = new ArrayList<>();
    Result.Failure failure = (Result.Failure) victim.result().orElseThrow();
    for (LockSource.ReportedWait edge : source.deadlock(victim.session(), failure)) {
      PendingLock request =
          new PendingLock(
              edge.session(),
              moment.of(edge.session()).step(),
              edge.object(),
              edge.mode(),
              List.of(edge.blocker()));
      LockWait known = waits.get(request);
      edges.add(known == null ? explain(request, before) : known);
    }
    if (edges.isEmpty()) {
      return new DeadlockCycle(
          victim.session(), List.copyOf(waits.values()), DeadlockCycle.Source.UNREPORTED);
    }
    // The report starts with the victim, whose wait closed the cycle.
    Collections.rotate(edges, -1);
    return new DeadlockCycle(victim.session(), edges, DeadlockCycle.Source.REPORTED);
  }
}
