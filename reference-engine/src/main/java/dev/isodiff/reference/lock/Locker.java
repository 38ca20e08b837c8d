package dev.isodiff.reference.lock;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.Task;
import dev.isodiff.reference.task.TaskScheduler;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One session's side of the lock manager: the locks that it holds, and the one that it waits for.
 * Models {@code LockAcquire} and {@code LockRelease} in {@code lock.c}, and {@code ProcSleep} in
 * {@code proc.c}.
 */
public final class Locker {
  /** The depth of a lock that outlives transactions. */
  public static final int SESSION = 0;

  private static final int MAX_LOCKS = 5_000;

  /** The session's current limits on a wait, in microseconds. */
  public interface Timeouts {
    /** Zero means none. */
    long lockTimeout();

    long deadlockTimeout();
  }

  /** A lock as {@code pg_locks} lists it. */
  public record LockInstance(LockTag tag, LockMode mode, boolean granted) {}

  /** A request that has to wait, with what the statement was doing. */
  public record Pending(
      int pid, LockTag tag, LockMode mode, @Nullable WaitReason reason, boolean forForeignKey) {}

  final Task task;
  final List<LockGrant> grants = new ArrayList<>();
  @Nullable LockRequest request;
  private final int pid;
  private final LockTable table;
  private final Timeouts timeouts;
  private long waitStart;
  private @Nullable WaitReason reason;
  private boolean enforcesForeignKey;
  private List<Pending> lostDeadlock = List.of();

  public Locker(int pid, Task task, LockTable table, Timeouts timeouts) {
    this.pid = pid;
    this.task = task;
    this.table = table;
    this.timeouts = timeouts;
  }

  public int pid() {
    return pid;
  }

  public Task task() {
    return task;
  }

  /**
   * Takes the lock, and waits for it if need be. See {@link LockGrant#depth} for how long it is
   * held.
   */
  public void acquire(LockTag tag, LockMode mode, int depth) {
    acquire(tag, mode, depth, true);
  }

  /** Takes the lock, and tells whether it did: without {@code mayWait}, only if it is free. */
  public boolean acquire(LockTag tag, LockMode mode, int depth, boolean mayWait) {
    if (grants.size() >= MAX_LOCKS) {
      throw new Unsupported("more than " + MAX_LOCKS + " locks in one session");
    }
    table.log().requested(pid, tag, mode);
    Lock lock = table.lockOn(tag);
    int held = lock.modesOf(this);
    if ((held & mode.bit()) != 0) {
      // A session lock is counted each time. A transaction needs no second grant.
      if (depth == SESSION || find(lock, mode, false) == null) {
        lock.grant(this, mode, depth);
      }
      return true;
    }
    lock.noteRequest(mode);
    int ahead = 0;
    int position = 0;
    for (; position < lock.queue.size(); position++) {
      LockRequest waiter = lock.queue.get(position);
      // Queueing behind somebody who waits for us would be a deadlock, so we go before them.
      if (waiter.mode.conflictsWithAny(held)) {
        if (mayWait && mode.conflictsWithAny(lock.modesOf(waiter.locker))) {
          lostDeadlock = List.of(pending(tag, mode), requireNonNull(waiter.locker.pending()));
          table.reportDeadlock(this, List.of(waiter.locker.pid));
          throw deadlock();
        }
        break;
      }
      ahead |= waiter.mode.bit();
    }
    if (!mode.conflictsWithAny(ahead) && !lock.isHeldAgainst(this, mode)) {
      lock.grant(this, mode, depth);
      return true;
    }
    if (mayWait) {
      await(new LockRequest(lock, this, mode, depth), position);
    }
    return mayWait;
  }

  /**
   * Joins the queue, sets the timers for {@code deadlock_timeout} and {@code lock_timeout}, and
   * suspends the statement.
   */
  private void await(LockRequest waiting, int position) {
    waiting.lock.queue.add(position, waiting);
    request = waiting;
    TaskScheduler scheduler = task.scheduler();
    waitStart = scheduler.now();
    long limit = timeouts.lockTimeout();
    TaskScheduler.Timer check = scheduler.after(timeouts.deadlockTimeout(), this::checkForDeadlock);
    TaskScheduler.Timer timeout =
        limit == 0 || task.timesOutWithin(limit) ? null : scheduler.after(limit, this::timeOut);
    try {
      task.suspend(
          () -> {
            request = null;
            waiting.lock.queue.remove(waiting);
            table.cleanUp(waiting.lock);
          });
    } finally {
      scheduler.cancel(check);
      scheduler.cancel(timeout);
    }
  }

  private void timeOut() {
    task.interrupt(SqlState.LOCK_NOT_AVAILABLE.error("canceling statement due to lock timeout"));
  }

  private void checkForDeadlock() {
    if (request != null) {
      request.deadlockChecked = true;
      if (!new DeadlockCheck(this).resolve()) {
        lostDeadlock =
            new DeadlockCheck(this)
                .cycle().stream().map(it -> requireNonNull(it.pending())).toList();
        table.reportDeadlock(this, blockers());
        task.interrupt(deadlock());
      }
    }
  }

  private static SqlError deadlock() {
    return SqlState.DEADLOCK_DETECTED.error("deadlock detected");
  }

  /** Releases one grant early, and tells whether there was one. */
  public boolean release(LockTag tag, LockMode mode, boolean sessionLock) {
    Lock lock = table.lockOn(tag);
    LockGrant grant = find(lock, mode, sessionLock);
    if (grant != null) {
      grants.remove(grant);
      lock.grants.remove(grant);
    }
    table.cleanUp(lock);
    return grant != null;
  }

  public boolean holds(LockTag tag, LockMode mode) {
    for (LockGrant grant : grants) {
      if (grant.mode == mode && grant.lock.tag.equals(tag)) {
        return true;
      }
    }
    return false;
  }

  /** Whether its transaction holds the lock in a mode that conflicts with that one. */
  public boolean holdsAgainst(LockTag tag, LockMode mode) {
    return grants.stream()
        .anyMatch(grant -> grant.lock.tag.equals(tag) && mode.conflictsWithAny(grant.mode.bit()));
  }

  /**
   * Hands its transaction's locks to a holder that never waits, whose pid is the negative of this
   * one. Models {@code PostPrepare_Locks}.
   */
  public Locker detachTransaction() {
    Locker holder = new Locker(-pid, task, table, timeouts);
    grants.stream().filter(grant -> grant.depth != SESSION).forEach(holder.grants::add);
    grants.removeAll(holder.grants);
    holder.grants.forEach(grant -> grant.locker = holder);
    return holder;
  }

  public boolean holdsForSessionAndTransaction() {
    return grants.stream()
        .anyMatch(
            own ->
                own.depth == SESSION
                    && grants.stream()
                        .anyMatch(other -> other.depth != SESSION && other.lock == own.lock));
  }

  public boolean holdsByFastPath(LockTag tag, LockMode mode) {
    return tag instanceof LockTag.Relation
        && mode.isWeak()
        && grants.stream()
            .anyMatch(
                grant -> grant.mode == mode && grant.lock.tag.equals(tag) && !grant.leftFastPath);
  }

  /** When its latest wait began, in microseconds since 1970. */
  public long waitStart() {
    return waitStart;
  }

  /** Frees the locks of the depths in that range. */
  public void releaseAll(int fromDepth, int toDepth) {
    List<Lock> freed = new ArrayList<>();
    for (Iterator<LockGrant> each = grants.iterator(); each.hasNext(); ) {
      LockGrant grant = each.next();
      if (grant.depth >= fromDepth && grant.depth <= toDepth) {
        each.remove();
        grant.lock.grants.remove(grant);
        freed.add(grant.lock);
      }
    }
    for (Lock lock : freed) {
      table.cleanUp(lock);
    }
  }

  /** Hands the locks of a released subtransaction to its parent. */
  public void reassignToParent(int depth) {
    for (LockGrant grant : grants) {
      if (grant.depth == depth) {
        grant.depth--;
      }
    }
  }

  /** The pids that {@code pg_blocking_pids} gives: holders first, then those ahead in the queue. */
  public List<Integer> blockers() {
    if (request == null) {
      return List.of();
    }
    return Stream.concat(
            request.blockingHolders().stream(),
            request.blockingRequests(request.lock.queue).stream().map(ahead -> ahead.locker))
        .map(Locker::pid)
        .distinct()
        .toList();
  }

  /** Runs a wait for another transaction, so that {@link #pending} can tell why. */
  public boolean waitingBecause(WaitReason why, BooleanSupplier wait) {
    reason = why;
    try {
      return wait.getAsBoolean();
    } finally {
      reason = null;
    }
  }

  /** Runs one of the queries that enforce a foreign key, likewise. */
  public <T> T enforcingForeignKey(Supplier<T> query) {
    boolean before = enforcesForeignKey;
    enforcesForeignKey = true;
    try {
      return query.get();
    } finally {
      enforcesForeignKey = before;
    }
  }

  /** Null unless it waits for a lock. */
  public @Nullable Pending pending() {
    return request == null ? null : pending(request.lock.tag, request.mode);
  }

  private Pending pending(LockTag tag, LockMode mode) {
    return new Pending(pid, tag, mode, reason, enforcesForeignKey);
  }

  /** The cycle of the latest deadlock that it lost, from its own request on. */
  public List<Pending> lostDeadlock() {
    return lostDeadlock;
  }

  public boolean awaitsDeadlockCheck(long within) {
    return request != null && !request.deadlockChecked && timeouts.deadlockTimeout() <= within;
  }

  public List<LockInstance> entries() {
    Set<LockInstance> entries = new LinkedHashSet<>();
    for (LockGrant grant : grants) {
      entries.add(new LockInstance(grant.lock.tag, grant.mode, true));
    }
    if (request != null) {
      entries.add(new LockInstance(request.lock.tag, request.mode, false));
    }
    return List.copyOf(entries);
  }

  private @Nullable LockGrant find(Lock lock, LockMode mode, boolean sessionLock) {
    for (LockGrant grant : lock.grants) {
      if (grant.locker == this && grant.mode == mode && (grant.depth == SESSION) == sessionLock) {
        return grant;
      }
    }
    return null;
  }
}
