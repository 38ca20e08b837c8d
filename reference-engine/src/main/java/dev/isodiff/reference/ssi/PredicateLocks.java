package dev.isodiff.reference.ssi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's SIREAD locks, which PostgreSQL also calls predicate locks. Too many on one page
 * are promoted to a lock on the page, and too many in one relation to a lock on the relation.
 * Models {@code PredicateLockAcquire} and {@code CheckAndPromotePredicateLockRequest}.
 */
final class PredicateLocks {
  // From the defaults of max_pred_locks_per_page and max_pred_locks_per_relation.
  private static final int MAX_PER_PAGE = 2;
  private static final int MAX_PER_RELATION = 31;

  /**
   * One lock. Locks sort in the order in which a writer checks them: tuple, page, relation, and
   * within each kind the oldest first.
   *
   * @param sequence when it was taken, among the locks of all transactions
   */
  record Held(PredicateLockTarget target, long sequence) implements Comparable<Held> {
    @Override
    public int compareTo(Held other) {
      int finer = Integer.compare(target.coarseness(), other.target.coarseness());
      return finer != 0 ? finer : Long.compare(sequence, other.sequence);
    }
  }

  private final List<Held> held = new ArrayList<>();

  List<PredicateLockTarget> targets() {
    return held.stream().map(Held::target).toList();
  }

  @Nullable Held covering(PredicateLockTarget target) {
    for (Held lock : held) {
      if (lock.target.contains(target)) {
        return lock;
      }
    }
    return null;
  }

  @Nullable Held oldestWithin(PredicateLockTarget area) {
    for (Held lock : held) {
      if (area.contains(lock.target)) {
        return lock;
      }
    }
    return null;
  }

  void acquire(PredicateLockTarget target, long turn) {
    if (covering(target) != null) {
      return;
    }
    held.add(new Held(target, turn));
    PredicateLockTarget widest = target;
    for (PredicateLockTarget parent = target.parent(); parent != null; parent = parent.parent()) {
      if (countWithin(parent) > (parent.page() < 0 ? MAX_PER_RELATION : MAX_PER_PAGE)) {
        widest = parent;
      }
    }
    if (widest.line() == 0) {
      releaseWithin(widest);
      held.add(new Held(widest, turn));
    }
  }

  void releaseWithin(PredicateLockTarget area) {
    for (int index = held.size() - 1; index >= 0; index--) {
      if (area.contains(held.get(index).target)) {
        held.remove(index);
      }
    }
  }

  void copyOnSplit(PredicateLockTarget from, PredicateLockTarget to) {
    Held lock = oldestWithin(from);
    if (lock != null) {
      held.add(new Held(to, lock.sequence));
    }
  }

  /** Replaces the locks within one relation by a lock on the whole of another. */
  void transfer(int from, int to) {
    Held oldest = oldestWithin(PredicateLockTarget.relation(from));
    if (oldest != null) {
      releaseWithin(PredicateLockTarget.relation(from));
      acquire(PredicateLockTarget.relation(to), oldest.sequence);
    }
  }

  void clear() {
    held.clear();
  }

  private int countWithin(PredicateLockTarget area) {
    int count = 0;
    for (Held lock : held) {
      count += area.contains(lock.target) ? 1 : 0;
    }
    return count;
  }
}
