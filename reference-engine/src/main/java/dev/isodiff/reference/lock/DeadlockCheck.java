package dev.isodiff.reference.lock;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One waiter's search for a cycle of waits through itself. Models {@code DeadLockCheck} in {@code
 * deadlock.c}.
 *
 * <p>A wait for a holder is a hard edge. A wait for a request further ahead in the queue is a soft
 * edge, which reordering the queue can reverse. The search tries each way of reversing the soft
 * edges of a cycle, and reports a deadlock only if none helps.
 */
final class DeadlockCheck {
  private static final int MAX_REVERSALS = 64;

  /** The waiter is behind the blocker in one queue. Reversing the edge puts it in front. */
  private record SoftEdge(LockRequest waiter, LockRequest blocker) {}

  private final Locker checker;
  private final List<SoftEdge> reversed = new ArrayList<>();
  private final Map<Lock, List<LockRequest>> proposedQueues = new LinkedHashMap<>();

  /** The waiters on the cycle that was last found, in its order. */
  private final List<Locker> path = new ArrayList<>();

  DeadlockCheck(Locker checker) {
    this.checker = checker;
  }

  /** The cycle that PostgreSQL reports, with the queues as they are. The checker is first. */
  List<Locker> cycle() {
    return findCycle(checker, checker, new HashSet<>(), new ArrayList<>()) ? path : List.of();
  }

  /** Reorders queues if that helps, and tells whether the checker is then free of deadlock. */
  boolean resolve() {
    if (!search()) {
      return false;
    }
    proposedQueues.forEach(
        (lock, order) -> {
          lock.queue.clear();
          lock.queue.addAll(order);
          lock.wakeWaiters();
        });
    return true;
  }

  /**
   * Whether the reversals so far, and perhaps more, leave no cycle. Models {@code
   * DeadLockCheckRecurse}.
   */
  private boolean search() {
    if (reversed.size() > MAX_REVERSALS || !proposeQueues()) {
      return false;
    }
    List<Locker> starts = new ArrayList<>();
    for (SoftEdge edge : reversed) {
      starts.add(edge.waiter.locker);
      starts.add(edge.blocker.locker);
    }
    starts.add(checker);
    List<SoftEdge> candidates = List.of();
    for (Locker start : starts) {
      List<SoftEdge> softEdges = new ArrayList<>();
      if (findCycle(start, start, new HashSet<>(), softEdges)) {
        if (softEdges.isEmpty()) {
          return false;
        }
        candidates = softEdges;
      }
    }
    for (SoftEdge edge : candidates) {
      reversed.add(edge);
      if (search()) {
        return true;
      }
      reversed.remove(reversed.size() - 1);
    }
    return candidates.isEmpty();
  }

  /**
   * Whether the waits lead back to the start. If so, the soft edges on the way are added to the
   * list. Models {@code FindLockCycle}.
   */
  private boolean findCycle(Locker from, Locker start, Set<Locker> seen, List<SoftEdge> softEdges) {
    if (!seen.add(from)) {
      path.clear();
      return from == start;
    }
    LockRequest request = from.request;
    if (request == null) {
      return false;
    }
    for (Locker holder : request.blockingHolders()) {
      if (findCycle(holder, start, seen, softEdges)) {
        path.add(0, from);
        return true;
      }
    }
    List<LockRequest> order = proposedQueues.getOrDefault(request.lock, request.lock.queue);
    for (LockRequest ahead : request.blockingRequests(order)) {
      if (findCycle(ahead.locker, start, seen, softEdges)) {
        softEdges.add(new SoftEdge(request, ahead));
        path.add(0, from);
        return true;
      }
    }
    return false;
  }

  /**
   * Sorts each queue so that it obeys the reversals, as {@code TopoSort} does. False if they
   * contradict each other.
   */
  private boolean proposeQueues() {
    proposedQueues.clear();
    for (SoftEdge edge : reversed) {
      Lock lock = edge.waiter.lock;
      List<LockRequest> unplaced = new ArrayList<>(lock.queue);
      List<LockRequest> order = new ArrayList<>();
      // Filling from the back, with the last request that may go there, moves the fewest.
      while (!unplaced.isEmpty()) {
        int last = unplaced.size() - 1;
        while (last >= 0 && mustPrecedeAny(unplaced.get(last), unplaced)) {
          last--;
        }
        if (last < 0) {
          return false;
        }
        order.add(0, unplaced.remove(last));
      }
      proposedQueues.put(lock, order);
    }
    return true;
  }

  private boolean mustPrecedeAny(LockRequest request, List<LockRequest> others) {
    return reversed.stream().anyMatch(e -> e.waiter == request && others.contains(e.blocker));
  }
}
