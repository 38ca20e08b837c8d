package dev.isodiff.reference.lock;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every lock that is held or awaited in one database. */
public final class LockTable {
  private final Map<LockTag, Lock> locks = new HashMap<>();

  private final AccessLog log = new AccessLog();
  private @Nullable DeadlockObserver observer;

  public AccessLog log() {
    return log;
  }

  public void observe(DeadlockObserver watcher) {
    observer = watcher;
  }

  void reportDeadlock(Locker victim, List<Integer> blockers) {
    if (observer != null) {
      observer.deadlocked(victim.pid(), blockers);
    }
  }

  public boolean isEmpty() {
    return locks.isEmpty();
  }

  Lock lockOn(LockTag tag) {
    return locks.computeIfAbsent(tag, Lock::new);
  }

  /**
   * Wakes whoever can now have the lock, and forgets a lock that nobody wants. Call it when a
   * holder or a waiter has left.
   */
  void cleanUp(Lock lock) {
    lock.wakeWaiters();
    if (lock.grants.isEmpty() && lock.queue.isEmpty()) {
      locks.remove(lock.tag);
    }
  }
}
