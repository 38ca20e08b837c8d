package dev.isodiff.analysis.explore.search;

import dev.isodiff.analysis.explore.search.StateGraph.Edge;
import dev.isodiff.analysis.explore.search.StateGraph.Node;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Counts the paths through a graph of states, one layer of steps at a time. */
final class PathCounter<O> {
  /** The paths from the start to one node. */
  private static final class Paths {
    BigInteger count = BigInteger.ZERO;
    BigInteger waited = BigInteger.ZERO;
    BigInteger raced = BigInteger.ZERO;

    /** The simplest of them, by the session that moved last. */
    final @Nullable Interleaving[] simplest;

    Paths(int sessions) {
      simplest = new Interleaving[sessions];
    }

    /** The simplest of them once that session has moved too; with -1, as they are. */
    Interleaving simplestThen(int next) {
      Interleaving best = null;
      for (int last = 0; last < simplest.length; last++) {
        Interleaving path = simplest[last];
        if (path != null) {
          Interleaving rated =
              next < 0 || next == last
                  ? path
                  : new Interleaving(path.sessionOrder(), path.switches() + 1);
          best = best == null || rated.compareTo(best) < 0 ? rated : best;
        }
      }
      Interleaving found = best == null ? new Interleaving("", 0) : best;
      return next < 0
          ? found
          : new Interleaving(
              found.sessionOrder().concat(Character.toString(next)), found.switches());
    }
  }

  private final StateGraph<O> graph;
  private final Map<O, Coverage.Tally> outcomes = new LinkedHashMap<>();

  /** No order with fewer switches than this leaves the known part of the graph. */
  private int fewestUnknown = Integer.MAX_VALUE;

  private PathCounter(StateGraph<O> graph) {
    this.graph = graph;
  }

  static <O> Coverage<O> count(StateGraph<O> graph) {
    return new PathCounter<>(graph).count();
  }

  private Coverage<O> count() {
    Paths start = new Paths(graph.root.state.sessions.length);
    start.count = BigInteger.ONE;
    Map<Node<O>, Paths> layer = Map.of(graph.root, start);
    while (!layer.isEmpty()) {
      Map<Node<O>, Paths> next = new LinkedHashMap<>();
      for (Map.Entry<Node<O>, Paths> entry : layer.entrySet()) {
        if (entry.getKey().isEnd()) {
          tally(entry.getKey(), entry.getValue());
        }
        for (long left = entry.getKey().ready; left != 0; left &= left - 1) {
          extend(entry.getKey(), entry.getValue(), Long.numberOfTrailingZeros(left), next);
        }
      }
      layer = next;
    }
    return new Coverage<>(
        outcomes,
        fewestUnknown == Integer.MAX_VALUE
            ? OptionalInt.empty()
            : OptionalInt.of(fewestUnknown - 1));
  }

  private void extend(Node<O> node, Paths paths, int session, Map<Node<O>, Paths> next) {
    Interleaving longer = paths.simplestThen(session);
    Edge<O> edge = node.edge(session);
    if (edge == null) {
      int others = Long.bitCount(node.unfinished & ~(1L << session));
      fewestUnknown = Math.min(fewestUnknown, longer.switches() + others);
      return;
    }
    Paths there = next.get(edge.target());
    if (there == null) {
      there = new Paths(paths.simplest.length);
      next.put(edge.target(), there);
    }
    there.count = there.count.add(paths.count);
    there.waited = there.waited.add(edge.effect().waits() ? paths.count : paths.waited);
    there.raced = there.raced.add(edge.effect().raced() ? paths.count : paths.raced);
    Interleaving known = there.simplest[session];
    if (known == null || longer.compareTo(known) < 0) {
      there.simplest[session] = longer;
    }
  }

  private void tally(Node<O> end, Paths paths) {
    Explorable.Ending<O> ending = end.ending;
    Interleaving simplest = paths.simplestThen(-1);
    if (ending == null) {
      fewestUnknown = Math.min(fewestUnknown, simplest.switches());
      return;
    }
    outcomes.merge(
        ending.outcome(),
        new Coverage.Tally(
            paths.count,
            ending.waited() ? paths.count : paths.waited,
            ending.raced() ? paths.count : paths.raced,
            simplest),
        Coverage.Tally::plus);
  }
}
