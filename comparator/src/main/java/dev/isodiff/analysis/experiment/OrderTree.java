package dev.isodiff.analysis.experiment;

import dev.isodiff.analysis.explore.search.Interleaving;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * The beginnings of all the orders that have been run, and what each session was about to send
 * there. It shows code that does not repeat itself, and the orders that are still to be run.
 */
final class OrderTree {
  /** By order so far: the shape of each session's next statement, or empty if it has none. */
  private final Map<String, List<Optional<String>>> seen = new HashMap<>();

  private final PriorityQueue<Interleaving> branches = new PriorityQueue<>();

  private void visit(String order, List<Optional<String>> next) {
    List<Optional<String>> before = seen.putIfAbsent(order, next);
    for (int session = 0; before == null && session < next.size(); session++) {
      if (next.get(session).isPresent()) {
        branches.add(Interleaving.of((order + (char) session).toCharArray()));
      }
    }
  }

  /** The beginning with the fewest switches that no run has taken. */
  Optional<String> simplestUntaken() {
    while (!branches.isEmpty() && seen.containsKey(branches.element().sessionOrder())) {
      branches.remove();
    }
    return seen.isEmpty()
        ? Optional.of("")
        : Optional.ofNullable(branches.peek()).map(Interleaving::sessionOrder);
  }

  /** Takes over a whole run's way. */
  void addAll(Map<String, List<Optional<String>>> way) {
    way.forEach(this::visit);
  }

  Optional<List<Optional<String>>> at(String order) {
    return Optional.ofNullable(seen.get(order));
  }
}
