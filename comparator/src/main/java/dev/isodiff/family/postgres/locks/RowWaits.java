package dev.isodiff.family.postgres.locks;

import dev.isodiff.family.postgres.locks.RowLockHistory.DatedHold;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Explains a wait for a transaction id or a tuple lock by the row or key behind it. */
final class RowWaits {
  /** An index on an expression costs a query for each row whose key is compared. */
  private static final int MOST_KEYS_COMPARED = 500;

  private static final Comparator<DatedHold> EARLIEST =
      Comparator.comparing((DatedHold it) -> it.step().orElse(Integer.MAX_VALUE))
          .thenComparing(it -> it.hold().change() == RowHold.Change.INSERTED);

  private final LockSource source;
  private final RowLockHistory history;
  private final RowNames names;

  /** The locks among which the request waited. */
  private final DatedLocks locks;

  /** The present ones, which differ after a deadlock. */
  private final DatedLocks present;

  RowWaits(
      LockSource source,
      RowLockHistory history,
      RowNames names,
      DatedLocks locks,
      DatedLocks present) {
    this.source = source;
    this.history = history;
    this.names = names;
    this.locks = locks;
    this.present = present;
  }

  /** Another waiter is ahead in the queue for the row. */
  LockWait forTupleLock(PendingLock request) {
    SessionLock wanted =
        withStrength(
            rowRequest(request, request.object().id(), request.object().name()),
            RowHold.Strength.ofTupleLock(request.mode()));
    return behindEach(
        request,
        wanted,
        session -> holder(session, request, wanted).with(LockFact.QUEUED_FOR_ROW, ""));
  }

  LockWait forTransaction(PendingLock request) {
    LockSource.WaitContext context =
        source.context(request.session(), request.object()).orElse(null);
    if (context == null) {
      return source
          .nameClash(request.session(), request.object())
          .map(clash -> forName(request, clash))
          .or(
              () ->
                  tupleLockOf(request)
                      .map(it -> forRow(request, it.object().id(), it.object().name())))
          .orElseGet(() -> forUnknownRow(request));
    }
    return switch (context.doing()) {
      case LOCKING_ROW -> forRow(request, context.relation(), context.ctid());
      case INSERTING_KEY -> forOwnKey(request, context.relation(), context.ctid());
      case MEETING_KEY, CHECKING_EXCLUSION -> forOthersKey(request, context);
    };
  }

  private Optional<LockRow> tupleLockOf(PendingLock request) {
    return locks
        .of(request.session())
        .filter(row -> row.is(LockObject.Type.TUPLE) && row.granted())
        .filter(row -> locks.stepOf(row) == request.step())
        .findFirst();
  }

  private LockWait forRow(PendingLock request, long table, String ctid) {
    Optional<RowHold.Strength> strength =
        tupleLockOf(request)
            .filter(row -> row.object().equals(LockObject.tuple(table, ctid)))
            .flatMap(row -> RowHold.Strength.ofTupleLock(row.mode()));
    SessionLock wanted = withStrength(rowRequest(request, table, ctid), strength);
    Optional<RowHold.Strength> held =
        holdsOn(table, ctid, request.session()).stream()
            .flatMap(it -> it.hold().strength().stream())
            .max(Comparator.naturalOrder());
    return behindEach(
        request,
        held.map(it -> wanted.with(LockFact.UPGRADES_FROM, it.clause())).orElse(wanted),
        session ->
            rowHolder(
                session,
                request,
                wanted,
                table,
                conflicting(holdsOn(table, ctid, session), strength)));
  }

  private SessionLock rowRequest(PendingLock request, long table, String ctid) {
    LockKind kind =
        source.isForForeignKey(request.session(), request.object())
            ? LockKind.FOREIGN_KEY
            : LockKind.ROW;
    RowNames.RowName row =
        history.in(table).stream()
            .filter(it -> it.hold().ctid().equals(ctid) && !present.letsRead(table))
            .findFirst()
            .map(it -> names.ofHeld(table, it.hold(), present))
            .orElseGet(() -> names.of(table, ctid, present));
    return row.describe(request.as(kind, LockTarget.of(nameOf(table), null, row.key())));
  }

  private List<DatedHold> holdsOn(long table, String ctid, String session) {
    return history.in(table).stream()
        .filter(it -> it.session().equals(session) && it.hold().ctid().equals(ctid))
        .toList();
  }

  /** The first hold that stops such a request. If the request is not known, the strongest does. */
  private static Optional<DatedHold> conflicting(
      List<DatedHold> holds, Optional<RowHold.Strength> wanted) {
    return holds.stream()
        .filter(
            it ->
                wanted
                    .flatMap(mode -> it.hold().strength().filter(mode::conflictsWith))
                    .isPresent())
        .findFirst()
        .or(
            () ->
                holds.stream()
                    .max(
                        Comparator.comparing(
                            it -> it.hold().strength().map(Enum::ordinal).orElse(-1))));
  }

  /** The server names the waiter's own version, so the other's is found by its key. */
  private LockWait forOwnKey(PendingLock request, long indexOid, String ctid) {
    long table = source.tableOf(indexOid).map(LockSource.Relation::oid).orElse(0L);
    LockSource.UniqueIndex index =
        source.uniqueIndexes(table).stream()
            .filter(it -> it.oid() == indexOid)
            .findFirst()
            .orElse(null);
    if (index == null) {
      return forUnknownRow(request);
    }
    Optional<RowNames.RowName> key = names.in(index, table, ctid, present);
    SessionLock wanted = keyRequest(request, table, index.name(), key);
    return behindEach(
        request,
        wanted,
        session -> rowHolder(session, request, wanted, table, writeOf(session, table, index, key)));
  }

  private Optional<DatedHold> writeOf(
      String session, long table, LockSource.UniqueIndex index, Optional<RowNames.RowName> key) {
    List<DatedHold> writes =
        history.in(table).stream()
            .filter(it -> it.session().equals(session) && it.hold().change() != RowHold.Change.NONE)
            .sorted(EARLIEST)
            .toList();
    Optional<DatedHold> found =
        writes.stream()
            .limit(key.isPresent() ? MOST_KEYS_COMPARED : 0)
            .filter(
                it ->
                    source
                        .key(table, it.hold().ctid(), index)
                        .equals(key.map(RowNames.RowName::key)))
            .findFirst();
    // Equal keys can be spelled differently, as 1.0 and 1.00 are.
    boolean allAlike =
        writes.stream().map(it -> List.of(it.step(), it.hold().change())).distinct().count() == 1;
    return found.or(() -> writes.stream().filter(unused -> allAlike).findFirst());
  }

  /** The server names the other's version, but not the index. */
  private LockWait forOthersKey(PendingLock request, LockSource.WaitContext context) {
    long table = context.relation();
    boolean exclusion = context.doing() == LockSource.WaitContext.Activity.CHECKING_EXCLUSION;
    List<LockSource.UniqueIndex> indexes = source.uniqueIndexes(table);
    SessionLock wanted =
        !exclusion && indexes.size() == 1
            ? keyRequest(
                request,
                table,
                indexes.get(0).name(),
                names.in(indexes.get(0), table, context.ctid(), present))
            : keyRequest(
                request, table, null, Optional.of(names.of(table, context.ctid(), present)));
    return behindEach(
        request,
        exclusion ? wanted.with(LockFact.EXCLUSION, "") : wanted,
        session ->
            rowHolder(
                session,
                request,
                wanted,
                table,
                holdsOn(table, context.ctid(), session).stream()
                    .filter(it -> it.hold().change() != RowHold.Change.NONE)
                    .findFirst()));
  }

  private SessionLock keyRequest(
      PendingLock request, long table, @Nullable String index, Optional<RowNames.RowName> key) {
    SessionLock wanted =
        request.as(
            LockKind.UNIQUE_KEY,
            LockTarget.of(nameOf(table), index, key.map(RowNames.RowName::key).orElse(null)));
    return key.map(it -> it.describe(wanted)).orElse(wanted);
  }

  /** Whoever creates a relation locks it, which dates the name. */
  private LockWait forName(PendingLock request, LockSource.NameClash clash) {
    SessionLock wanted =
        request
            .as(
                LockKind.UNIQUE_KEY,
                LockTarget.of(clash.catalog(), clash.index(), clash.name().orElse(null)))
            .with(LockFact.OBJECT_TYPE, "name");
    return behindEach(
        request,
        wanted,
        session ->
            dated(
                holder(session, request, wanted),
                clash.relations().stream()
                    .flatMap(oid -> locks.on(LockObject.relation(oid), session))
                    .filter(row -> row.mode().equals(LockRow.ACCESS_EXCLUSIVE))
                    .mapToInt(locks::stepOf)
                    .min()));
  }

  /** The server gave no context. The table is known if the two share only one. */
  private LockWait forUnknownRow(PendingLock request) {
    source.noteMissingDetail();
    List<Long> shared =
        locks
            .of(request.session())
            .filter(LockRow::allowsRowLocks)
            .map(LockRow::object)
            .filter(
                table ->
                    request.blockers().stream()
                        .flatMap(session -> locks.on(table, session))
                        .anyMatch(LockRow::allowsRowLocks))
            .map(LockObject::id)
            .filter(history.tables()::contains)
            .distinct()
            .toList();
    long table = shared.size() == 1 ? shared.get(0) : 0;
    SessionLock wanted = request.as(LockKind.ROW, LockTarget.of(nameOf(table), null, null));
    return behindEach(
        request, wanted, session -> rowHolder(session, request, wanted, table, Optional.empty()));
  }

  private static LockWait behindEach(
      PendingLock request, SessionLock wanted, Function<String, SessionLock> lockOf) {
    return new LockWait(wanted, request.blockers().stream().map(lockOf).toList());
  }

  /** A foreign key is the waiter's reason, and says nothing of the holder's. */
  private SessionLock holder(String session, PendingLock request, SessionLock wanted) {
    LockKind kind = wanted.kind() == LockKind.FOREIGN_KEY ? LockKind.ROW : wanted.kind();
    return request.lockInTheWay(session, kind, wanted.target(), locks);
  }

  /**
   * The lock on a transaction id is as old as its first write, so the row's own step replaces it.
   */
  private SessionLock rowHolder(
      String session,
      PendingLock request,
      SessionLock wanted,
      long table,
      Optional<DatedHold> found) {
    SessionLock lock = holder(session, request, wanted);
    OptionalInt step =
        found.map(DatedHold::step).orElseGet(() -> history.onlyStepOn(table, session));
    if (step.isEmpty()) {
      source.noteMissingDetail();
    }
    return dated(found.map(it -> described(lock, it, history.in(table))).orElse(lock), step);
  }

  /** Adds how the session locked or changed the row. */
  static SessionLock described(SessionLock lock, DatedHold dated, List<DatedHold> inTable) {
    RowHold hold = dated.hold();
    boolean isNewVersion =
        hold.change() == RowHold.Change.INSERTED
            && inTable.stream()
                .map(DatedHold::hold)
                .anyMatch(
                    it -> it.change() == RowHold.Change.UPDATED && it.next().equals(hold.ctid()));
    RowHold.Change change = isNewVersion ? RowHold.Change.UPDATED : hold.change();
    SessionLock locked = withStrength(lock, hold.strength());
    return change == RowHold.Change.NONE
        ? locked
        : locked.with(LockFact.ROW_CHANGE, change.name().toLowerCase(Locale.ROOT));
  }

  private static SessionLock withStrength(SessionLock lock, Optional<RowHold.Strength> strength) {
    return strength.map(it -> lock.with(LockFact.ROW_LOCK, it.clause())).orElse(lock);
  }

  static SessionLock dated(SessionLock lock, OptionalInt step) {
    return new SessionLock(
        lock.session(),
        lock.kind(),
        lock.target(),
        lock.mode(),
        lock.granted(),
        step,
        lock.facts());
  }

  private @Nullable String nameOf(long table) {
    return source.relation(table).map(LockSource.Relation::name).orElse(null);
  }
}
