package dev.isodiff.textbook;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Finds cycles among transactions, for the precedence graph and the waits-for graph alike. */
public final class Cycles {
  private Cycles() {}

  /** A shortest cycle that starts at the transaction, which is not repeated at the end. */
  public static Optional<List<Integer>> through(
      int start, IntFunction<? extends Collection<Integer>> successors) {
    Map<Integer, Integer> reachedFrom = new HashMap<>();
    Deque<Integer> frontier = new ArrayDeque<>(List.of(start));
    while (!frontier.isEmpty()) {
      int node = frontier.remove();
      for (int next : successors.apply(node)) {
        if (next == start) {
          return Optional.of(path(start, node, reachedFrom));
        }
        if (reachedFrom.putIfAbsent(next, node) == null) {
          frontier.add(next);
        }
      }
    }
    return Optional.empty();
  }

  private static List<Integer> path(int start, int end, Map<Integer, Integer> reachedFrom) {
    Deque<Integer> path = new ArrayDeque<>();
    for (int node = end; node != start; node = requireNonNull(reachedFrom.get(node))) {
      path.addFirst(node);
    }
    path.addFirst(start);
    return List.copyOf(path);
  }
}
