package dev.isodiff.textbook.protocol;

import dev.isodiff.graph.Cycles;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Locking: a rule says which locks an access needs, and a policy what to do about a conflict. */
final class LockingScheduler extends Scheduler {
  /** How deadlocks are dealt with. */
  enum Policy {
    /** Anyone waits, and the transaction that closes a cycle aborts. */
    DETECT,
    /** An older requester waits, a younger one aborts. */
    WAIT_DIE,
    /** An older requester aborts the holder, a younger one waits. */
    WOUND_WAIT
  }

  private final LockRule rule;
  private final Policy policy;
  private final ItemLockTable table = new ItemLockTable();

  LockingScheduler(Schedule schedule, LockRule rule, Policy policy) {
    super(schedule);
    this.rule = rule;
    this.policy = policy;
  }

  @Override
  void attempt(Operation operation) {
    if (operation instanceof Access access) {
      for (ItemLock wanted : rule.locksFor(access, versions)) {
        Optional<ItemLock> missing = table.missing(wanted);
        if (missing.isPresent() && !acquire(missing.get(), access)) {
          return;
        }
      }
    }
    run(operation);
  }

  /** False if the access now waits, or its transaction was aborted. */
  private boolean acquire(ItemLock lock, Access access) {
    if (policy == Policy.WOUND_WAIT) {
      table.blockers(lock).stream()
          .filter(holder -> isOlder(lock.transaction(), holder))
          .forEach(holder -> abort(holder, new AbortCause.Wounded(lock), access));
    }
    List<Integer> blockers = table.blockers(lock);
    if (blockers.isEmpty()) {
      boolean held = rule.holdsToTheEnd(access);
      if (held) {
        table.grant(lock);
      }
      note(new ProtocolEvent.Locked(access, lock, !held));
      return true;
    }
    reasonNotToWait(lock, blockers)
        .ifPresentOrElse(
            cause -> abort(lock.transaction(), cause, access),
            () -> delay(access, blockers, Optional.of(lock)));
    return false;
  }

  private Optional<AbortCause> reasonNotToWait(ItemLock lock, List<Integer> blockers) {
    return switch (policy) {
      // Only a new edge can close a cycle.
      case DETECT ->
          isNewWait(lock.transaction(), blockers, Optional.of(lock))
              ? deadlock(lock)
              : Optional.empty();
      case WAIT_DIE ->
          blockers.stream()
              .filter(holder -> isOlder(holder, lock.transaction()))
              .findFirst()
              .map(holder -> new AbortCause.Died(lock, holder));
      case WOUND_WAIT -> Optional.empty();
    };
  }

  private Optional<AbortCause> deadlock(ItemLock lock) {
    IntFunction<Optional<ItemLock>> requestOf =
        waiter ->
            waiter == lock.transaction()
                ? Optional.of(lock)
                : waitOf(waiter).flatMap(ProtocolEvent.Waits::lock);
    return Cycles.through(
            lock.transaction(),
            waiter -> requestOf.apply(waiter).map(table::blockers).orElse(List.of()))
        .map(cycle -> cycle.stream().flatMap(waiter -> requestOf.apply(waiter).stream()).toList())
        .map(AbortCause.Deadlock::new);
  }

  @Override
  void ended(int transaction, boolean committed, Operation operation) {
    table.release(transaction);
  }

  @Override
  ProtocolState state() {
    return new ProtocolState.Locks(
        table.locks(),
        waits().stream()
            .map(wait -> new ProtocolState.Request(wait.lock().orElseThrow(), wait.blockers()))
            .toList());
  }
}
