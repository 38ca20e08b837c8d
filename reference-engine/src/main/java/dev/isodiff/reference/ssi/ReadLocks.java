package dev.isodiff.reference.ssi;

import java.util.ArrayList;
import java.util.List;

/** One transaction's SIREAD locks. Many fine ones are traded for one that is coarser. */
final class ReadLocks {
  // From the defaults of max_pred_locks_per_page and max_pred_locks_per_relation.
  private static final int MOST_PER_PAGE = 2;
  private static final int MOST_PER_RELATION = 31;

  private final List<ReadTarget> held = new ArrayList<>();

  List<ReadTarget> targets() {
    return List.copyOf(held);
  }

  boolean covers(ReadTarget target) {
    for (ReadTarget lock : held) {
      if (lock.contains(target)) {
        return true;
      }
    }
    return false;
  }

  boolean touches(int relation) {
    return countWithin(ReadTarget.relation(relation)) > 0;
  }

  void acquire(ReadTarget target) {
    if (covers(target)) {
      return;
    }
    held.add(target);
    ReadTarget widest = target;
    for (ReadTarget parent = target.parent(); parent != null; parent = parent.parent()) {
      if (countWithin(parent) > (parent.page() < 0 ? MOST_PER_RELATION : MOST_PER_PAGE)) {
        widest = parent;
      }
    }
    if (widest.line() == 0) {
      held.removeIf(widest::contains);
      held.add(widest);
    }
  }

  void release(ReadTarget target) {
    held.remove(target);
  }

  void copyOnSplit(ReadTarget from, ReadTarget to) {
    if (held.contains(from)) {
      held.add(to);
    }
  }

  /** Replaces the locks within one relation by a lock on the whole of another. */
  void transfer(int from, int to) {
    if (held.removeIf(ReadTarget.relation(from)::contains)) {
      acquire(ReadTarget.relation(to));
    }
  }

  void clear() {
    held.clear();
  }

  private int countWithin(ReadTarget area) {
    int count = 0;
    for (ReadTarget lock : held) {
      count += area.contains(lock) ? 1 : 0;
    }
    return count;
  }
}
