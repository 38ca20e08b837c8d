package dev.isodiff.reference.mvcc;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * VACUUM FULL: copies the versions that some snapshot may still see into fresh pages, and freezes
 * them. Models {@code rewriteheap.c}.
 */
public final class HeapRewrite {

  private final Heap heap;
  private final int horizon;

  /**
   * Versions that cannot be stored yet, because they point at a successor whose new address is
   * unknown. The key is that successor.
   */
  private final Map<RowVersion, RowVersion> waiting = new LinkedHashMap<>();

  private final Map<RowVersion, RowVersion> copies = new LinkedHashMap<>();

  private HeapRewrite(Heap heap, int horizon) {
    this.heap = heap;
    this.horizon = horizon;
  }

  /**
   * Rewrites the heap in place.
   *
   * @param reshape copies a version with the columns that its table has now
   */
  public static void run(Heap heap, CommitLog log, int horizon, UnaryOperator<RowVersion> reshape) {
    new HeapRewrite(heap, horizon).copyAll(new Freezing(log, horizon, true), reshape);
  }

  private void copyAll(Freezing freezing, UnaryOperator<RowVersion> reshape) {
    List<RowVersion> versions = heap.versions();
    Map<RowVersion, @Nullable RowVersion> successors = new HashMap<>();
    versions.forEach(
        old -> successors.put(old, old.xmax().isUpdated() ? heap.successorOf(old) : null));
    heap.truncate(0);
    Set<RowVersion> stored = new HashSet<>();
    for (RowVersion old : versions) {
      HintBits.afterVacuumCheck(old);
      if (VacuumStatus.of(old, horizon) == VacuumStatus.DEAD) {
        waiting.remove(old);
        continue;
      }
      RowVersion copy = reshape.apply(old);
      freezing.freeze(copy);
      copies.put(old, copy);
      RowVersion successor = successors.get(old);
      if (successor == null || stored.contains(successor)) {
        store(old, successor, stored);
      } else {
        waiting.put(successor, old);
      }
    }
    waiting.values().forEach(old -> heap.append(requireNonNull(copies.get(old)), false));
  }

  /** Stores a version, and then the chain of older ones that waited for it. */
  private void store(RowVersion newest, @Nullable RowVersion successor, Set<RowVersion> stored) {
    RowVersion next = successor == null ? null : copies.get(successor);
    for (RowVersion old = newest; old != null; old = waiting.remove(old)) {
      RowVersion copy = requireNonNull(copies.get(old));
      heap.append(copy, false);
      stored.add(old);
      if (next != null) {
        copy.linkTo(next, false);
      }
      next = copy;
    }
  }
}
