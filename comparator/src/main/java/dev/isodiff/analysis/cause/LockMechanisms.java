package dev.isodiff.analysis.cause;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the mechanisms behind a run's deadlocks and waits, from the locks that were seen. */
record LockMechanisms(Trace.Ran trace) {
  private static final Set<LockKind> ON_ROWS =
      EnumSet.of(LockKind.RECORD, LockKind.NEXT_KEY, LockKind.ROW, LockKind.FOREIGN_KEY);
  private static final Set<String> SHARED_ROW_LOCKS = Set.of("FOR SHARE", "FOR KEY SHARE");
  private static final Set<String> DDL_MODES = Set.of("EXCLUSIVE", "AccessExclusiveLock");

  /** The deadlocks first. A wait that is part of one is not looked at by itself. */
  List<Cause> causes() {
    List<Cause> causes = new ArrayList<>();
    Set<OptionalInt> inCycles = new HashSet<>();
    for (StepTrace step : trace.steps()) {
      DeadlockCycle cycle = step.locks().deadlock().orElse(null);
      if (cycle != null) {
        cycle.edges().forEach(edge -> inCycles.add(edge.wanted().sinceStep()));
        ofDeadlock(cycle, step).ifPresent(it -> causes.add(cause(it, step, cycle.edges())));
      }
    }
    for (StepTrace step : trace.steps()) {
      if (!inCycles.contains(OptionalInt.of(step.step()))) {
        for (LockWait wait : step.locks().waits()) {
          ofWait(wait, step).ifPresent(it -> causes.add(cause(it, step, List.of(wait))));
        }
      }
    }
    return causes;
  }

  private static Cause cause(Mechanism mechanism, StepTrace step, List<LockWait> waits) {
    Stream<String> involved =
        waits.stream()
            .flatMap(wait -> Stream.concat(Stream.of(wait.wanted()), wait.behind().stream()))
            .map(SessionLock::session);
    List<Optional<String>> tables =
        waits.stream().map(wait -> wait.wanted().target().table()).distinct().toList();
    return new Cause(
        mechanism,
        Stream.concat(Stream.of(step.session()), involved).distinct().toList(),
        step.step(),
        tables.size() == 1 ? tables.get(0) : Optional.empty());
  }

  private Optional<Mechanism> ofDeadlock(DeadlockCycle cycle, StepTrace failed) {
    List<LockWait> edges = cycle.edges();
    if (edges.stream().anyMatch(edge -> isDdlBehind(edge, cycle.victim()))
        && edges.stream().allMatch(edge -> edge.wanted().kind() == LockKind.METADATA)
        && (!cycle.isClosed() || edges.stream().anyMatch(LockMechanisms::isOnlyQueued))) {
      return Optional.of(Mechanism.WRITE_BEHIND_DDL);
    }
    if (!cycle.isClosed()) {
      return Optional.empty();
    }
    Set<LockKind> kinds = edges.stream().map(edge -> edge.wanted().kind()).collect(toSet());
    if (kinds.equals(Set.of(LockKind.TRANSACTION, LockKind.ADVISORY))) {
      return Optional.of(Mechanism.INDEX_BUILD_BEHIND_A_WAITER);
    }
    if (kinds.contains(LockKind.INSERT_INTENTION)) {
      return ofInserts(edges, failed);
    }
    if (edges.stream().map(edge -> edge.wanted().target()).distinct().count() == 1
        || edges.stream().allMatch(this::upgrades)) {
      return ofUpgrade(edges);
    }
    if (edges.stream().anyMatch(edge -> isBehindWholeTable(edge, failed))) {
      return Optional.of(Mechanism.WHOLE_TABLE_LOCKED);
    }
    // Each holds what the next wants, and none got it as a reader: sorting the work would do.
    boolean crossed =
        edges.stream().map(edge -> edge.wanted().target()).distinct().count() == edges.size()
            && edges.stream()
                .allMatch(
                    edge ->
                        !edge.wanted().has(LockFact.EXCLUSION)
                            && edge.behind().stream()
                                .anyMatch(it -> it.granted() && !isShared(it)));
    return Optional.of(Mechanism.CROSSED_ORDER).filter(unused -> crossed);
  }

  /** Whether it is a request for an exclusive lock on a table that the session has only read. */
  private static boolean isDdlBehind(LockWait wait, String session) {
    return isDdl(wait.wanted())
        && wait.behind().stream()
            .anyMatch(
                it -> it.session().equals(session) && it.mode().equals(Optional.of("SHARED_READ")));
  }

  private Optional<Mechanism> ofInserts(List<LockWait> edges, StepTrace failed) {
    List<LockWait> inserts =
        edges.stream().filter(edge -> edge.wanted().kind() == LockKind.INSERT_INTENTION).toList();
    if (inserts.size() == edges.size()) {
      // Each had first waited to see whether the key stays, and kept that lock when it went.
      boolean tookThemselves =
          inserts.stream()
              .allMatch(
                  edge ->
                      stepOf(edge.wanted()).stream()
                          .flatMap(step -> step.locks().waits().stream())
                          .anyMatch(wait -> isShared(wait.wanted())));
      if (tookThemselves) {
        return Optional.of(Mechanism.RACE_FOR_A_FREED_KEY);
      }
      boolean readByWrites =
          inserts.stream()
              .flatMap(edge -> edge.behind().stream())
              .allMatch(lock -> isShared(lock) && isTakenByWrite(lock));
      return Optional.of(
          readByWrites ? Mechanism.GAP_READ_BY_A_WRITE : Mechanism.CROSSED_GAP_INSERTS);
    }
    Optional<LockWait> behindWaiter =
        inserts.stream().filter(LockMechanisms::isOnlyQueued).findFirst();
    if (behindWaiter.isPresent()) {
      boolean unique =
          lineOf(behindWaiter.get(), failed)
              .filter(line -> line.unique() && !line.clustered())
              .isPresent();
      return Optional.of(
          unique ? Mechanism.INSERT_BEHIND_A_UNIQUE_CHECK : Mechanism.INSERT_BEHIND_A_WAITER);
    }
    return Optional.of(Mechanism.INSERT_INTO_LOCKED_GAP);
  }

  /** Whether the waiter had a shared lock on the very row that it wants. */
  private boolean upgrades(LockWait wait) {
    SessionLock wanted = wait.wanted();
    int step = wanted.sinceStep().orElse(1);
    return step > 1
        && trace.step(step - 1).locks().after().locks().stream()
            .anyMatch(
                lock ->
                    lock.session().equals(wanted.session())
                        && lock.target().equals(wanted.target())
                        && isShared(lock));
  }

  /** All wait for one row that is held in share mode, or each for a row that it shares. */
  private Optional<Mechanism> ofUpgrade(List<LockWait> edges) {
    List<SessionLock> shared =
        edges.stream()
            .flatMap(edge -> edge.behind().stream())
            .filter(lock -> ON_ROWS.contains(lock.kind()) && lock.granted() && isShared(lock))
            .toList();
    if (shared.isEmpty()) {
      return Optional.empty();
    }
    if (shared.stream().anyMatch(this::isLeftByDuplicate)) {
      return Optional.of(Mechanism.DUPLICATE_KEEPS_A_LOCK);
    }
    return Optional.of(
        shared.stream().allMatch(this::isTakenByWrite)
            ? Mechanism.UPGRADE_AFTER_A_CHECK
            : Mechanism.SHARE_LOCK_UPGRADE);
  }

  private Optional<Mechanism> ofWait(LockWait wait, StepTrace step) {
    LockKind kind = wait.wanted().kind();
    List<SessionLock> behind = wait.behind();
    if (isOnlyQueued(wait) && behind.stream().anyMatch(LockMechanisms::isDdl)) {
      return Optional.of(Mechanism.QUEUE_BEHIND_DDL);
    }
    if (behind.stream()
        .anyMatch(
            lock ->
                lock.kind() == LockKind.NEXT_KEY
                    && isShared(lock)
                    && isTakenByWrite(lock)
                    && lockedRows(lock, step) > 1)) {
      return Optional.of(Mechanism.SOURCE_ROWS_LOCKED);
    }
    if (isBehindWholeTable(wait, step)) {
      return Optional.of(Mechanism.WHOLE_TABLE_LOCKED);
    }
    if (behind.stream().anyMatch(this::isLeftByDuplicate)) {
      return Optional.of(Mechanism.DUPLICATE_KEEPS_A_LOCK);
    }
    if (kind == LockKind.INSERT_INTENTION) {
      return Optional.of(Mechanism.INSERT_INTO_LOCKED_GAP);
    }
    if (kind == LockKind.FOREIGN_KEY
        && wait.wanted().fact(LockFact.ROW_LOCK).equals(Optional.of("FOR KEY SHARE"))
        && behind.stream()
            .allMatch(
                it ->
                    it.fact(LockFact.ROW_LOCK).equals(Optional.of("FOR UPDATE"))
                        && !it.has(LockFact.ROW_CHANGE))) {
      return Optional.of(Mechanism.PARENT_LOCKED_FOR_UPDATE);
    }
    if (ON_ROWS.contains(kind)
        && step.failure().filter(it -> it.kind() == ErrorKind.SERIALIZATION_FAILURE).isPresent()
        && behind.stream()
            .noneMatch(it -> it.fact(LockFact.ROW_CHANGE).equals(Optional.of("deleted")))
        && trace.retries().isEmpty()) {
      return Optional.of(Mechanism.FIRST_UPDATER_WINS);
    }
    boolean forGood =
        step.outcome() instanceof Outcome.Unfinished
            && wait.equals(step.locks().waits().get(step.locks().waits().size() - 1))
            && !behind.isEmpty()
            && behind.stream()
                .allMatch(
                    lock -> !lock.has(LockFact.PREPARED) && endsIdleInTransaction(lock.session()));
    return Optional.of(Mechanism.TRANSACTION_LEFT_OPEN)
        .filter(unused -> forGood && kind != LockKind.NAMED && kind != LockKind.ADVISORY);
  }

  private boolean endsIdleInTransaction(String session) {
    return trace.allSteps().stream()
        .filter(
            step -> step.session().equals(session) && !(step.outcome() instanceof Outcome.Skipped))
        .reduce((earlier, later) -> later)
        .filter(
            last ->
                last.outcome() instanceof Outcome.Finished end
                    && end.transaction() == TransactionState.OPEN)
        .isPresent();
  }

  /** Whether one statement of a holder locked every row of the table, and matched fewer. */
  private boolean isBehindWholeTable(LockWait wait, StepTrace step) {
    IndexLine line = lineOf(wait, step).filter(IndexLine::clustered).orElse(null);
    return line != null
        && wait.behind().stream()
            .filter(lock -> lock.granted() && !isShared(lock))
            .anyMatch(
                lock ->
                    line.keys().stream()
                            .filter(key -> key.state() != IndexLine.State.INSERTED)
                            .allMatch(key -> hasLockOfSameStep(key, lock))
                        && resultOf(lock).map(LockMechanisms::matched).orElse(Long.MAX_VALUE)
                            < lockedRows(lock, step));
  }

  private static long matched(Result result) {
    return result instanceof Result.Rows rows
        ? rows.rows().size()
        : result instanceof Result.Count count ? count.count() : Long.MAX_VALUE;
  }

  /** At least so many records of its index were locked by the step that took this lock. */
  private long lockedRows(SessionLock lock, StepTrace step) {
    return lineOf(new LockWait(lock, List.of(lock)), step).stream()
        .flatMap(line -> line.keys().stream())
        .filter(key -> key.state() != IndexLine.State.END && hasLockOfSameStep(key, lock))
        .count();
  }

  private static boolean hasLockOfSameStep(IndexLine.Key key, SessionLock lock) {
    return key.locks().stream()
        .anyMatch(
            it ->
                it.sinceStep().equals(lock.sinceStep())
                    && it.granted()
                    && (it.kind() == LockKind.NEXT_KEY || key.state() == IndexLine.State.END));
  }

  /** The index of the wait, as it was when its first holder had taken the lock. */
  private Optional<IndexLine> lineOf(LockWait wait, StepTrace step) {
    LockTarget target = wait.wanted().target();
    StepTrace holder = wait.behind().stream().findFirst().flatMap(this::stepOf).orElse(step);
    int after =
        holder.outcome() instanceof Outcome.Finished end
                && wait.behind().stream().allMatch(SessionLock::granted)
            ? end.finishedAfter()
            : holder.step();
    return trace.step(after).locks().after().indexes().stream()
        .filter(
            line ->
                line.index()
                    .equals(
                        new LockTarget(
                            target.table(), target.partition(), target.index(), Optional.empty())))
        .findFirst();
  }

  private boolean isLeftByDuplicate(SessionLock lock) {
    return lock.granted()
        && resultOf(lock)
            .filter(
                it ->
                    it instanceof Result.Failure failure
                        && failure.kind() == ErrorKind.UNIQUE_VIOLATION)
            .isPresent();
  }

  private boolean isTakenByWrite(SessionLock lock) {
    return resultOf(lock)
        .filter(it -> it instanceof Result.Count count && count.count() > 0)
        .isPresent();
  }

  private Optional<Result> resultOf(SessionLock lock) {
    return stepOf(lock).flatMap(StepTrace::result);
  }

  private Optional<StepTrace> stepOf(SessionLock lock) {
    return lock.sinceStep().stream().mapToObj(trace::step).findFirst();
  }

  private static boolean isOnlyQueued(LockWait wait) {
    return wait.behind().stream().noneMatch(SessionLock::granted);
  }

  private static boolean isDdl(SessionLock lock) {
    return (lock.kind() == LockKind.METADATA || lock.kind() == LockKind.TABLE)
        && lock.mode().filter(DDL_MODES::contains).isPresent();
  }

  /** Of a lock on a row, a record or a gap. */
  static boolean isShared(SessionLock lock) {
    return lock.fact(LockFact.ROW_LOCK).filter(SHARED_ROW_LOCKS::contains).isPresent()
        || lock.mode().filter(mode -> mode.equals("S") || mode.startsWith("S,")).isPresent();
  }
}
