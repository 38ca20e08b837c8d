package dev.isodiff.analysis.explore.search;

import dev.isodiff.analysis.explore.search.StateGraph.Edge;
import dev.isodiff.analysis.explore.search.StateGraph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists the simplest orders in a graph of states, without running them. */
final class SimplestPaths<O> {
  private static final int NEVER = Integer.MAX_VALUE / 2;

  private final int wanted;
  private final List<CoveredOrder<O>> found = new ArrayList<>();
  private final Map<Node<O>, int[]> fewestToEnd = new HashMap<>();
  private final StringBuilder order = new StringBuilder();
  private final List<Edge<O>> path = new ArrayList<>();
  private boolean anyLeft = true;

  private SimplestPaths(int wanted) {
    this.wanted = wanted;
  }

  static <O> List<CoveredOrder<O>> of(StateGraph<O> graph, int wanted) {
    SimplestPaths<O> paths = new SimplestPaths<>(wanted);
    for (int switches = 0; paths.anyLeft && paths.found.size() < wanted; switches++) {
      paths.anyLeft = false;
      paths.list(graph.root, -1, switches);
    }
    return paths.found;
  }

  /** Lists the ways from that node to an end with exactly that many more switches. */
  private void list(Node<O> node, int last, int switches) {
    Explorable.Ending<O> ending = node.ending;
    if (ending != null && switches == 0) {
      found.add(describe(ending));
    }
    for (long left = node.ready; left != 0 && found.size() < wanted; left &= left - 1) {
      int session = Long.numberOfTrailingZeros(left);
      Edge<O> edge = node.edge(session);
      int rest = switches - (last < 0 || last == session ? 0 : 1);
      int needed = edge == null ? NEVER : fewest(edge.target())[session];
      if (edge != null && needed <= rest) {
        order.append((char) session);
        path.add(edge);
        list(edge.target(), session, rest);
        path.remove(path.size() - 1);
        order.setLength(path.size());
      } else {
        anyLeft |= needed < NEVER;
      }
    }
  }

  private CoveredOrder<O> describe(Explorable.Ending<O> ending) {
    List<Long> waiting = new ArrayList<>();
    boolean raced = ending.raced();
    for (Edge<O> edge : path) {
      long sessions = 0;
      for (int waiter : edge.target().state.waiters) {
        sessions |= 1L << waiter;
      }
      waiting.add(sessions);
      raced |= edge.effect().raced();
    }
    return new CoveredOrder<>(
        Interleaving.of(order.toString().toCharArray()), ending.outcome(), waiting, raced);
  }

  /** By the session that moved last, the fewest switches from that node to a known end. */
  private int[] fewest(Node<O> node) {
    int[] fewest = fewestToEnd.get(node);
    if (fewest == null) {
      fewest = new int[node.state.sessions.length];
      Arrays.fill(fewest, node.ending == null ? NEVER : 0);
      for (int session = 0; session < fewest.length; session++) {
        Edge<O> edge = node.edge(session);
        int onwards = edge == null ? NEVER : fewest(edge.target())[session];
        for (int last = 0; last < fewest.length; last++) {
          fewest[last] = Math.min(fewest[last], onwards + (last == session ? 0 : 1));
        }
      }
      fewestToEnd.put(node, fewest);
    }
    return fewest;
  }
}
