package dev.isodiff.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds cycles in graphs of precedence, of dependencies and of waits alike. */
public final class Cycles {
  private Cycles() {}

  /** A shortest cycle that starts at that node, which is not repeated at the end. */
  public static <T> Optional<List<T>> through(
      T start, Function<T, ? extends Collection<T>> successors) {
    Map<T, T> reachedFrom = new HashMap<>();
    Deque<T> frontier = new ArrayDeque<>(List.of(start));
    while (!frontier.isEmpty()) {
      T node = frontier.remove();
      for (T next : successors.apply(node)) {
        if (next.equals(start)) {
          return Optional.of(path(start, node, reachedFrom));
        }
        if (reachedFrom.putIfAbsent(next, node) == null) {
          frontier.add(next);
        }
      }
    }
    return Optional.empty();
  }

  private static <T> List<T> path(T start, T end, Map<T, T> reachedFrom) {
    Deque<T> path = new ArrayDeque<>();
    for (T node = end; !node.equals(start); node = requireNonNull(reachedFrom.get(node))) {
      path.addFirst(node);
    }
    path.addFirst(start);
    return List.copyOf(path);
  }
}
