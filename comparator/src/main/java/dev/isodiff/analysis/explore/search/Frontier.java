package dev.isodiff.analysis.explore.search;

import dev.isodiff.analysis.explore.search.StateGraph.Edge;
import dev.isodiff.analysis.explore.search.StateGraph.Node;
import dev.isodiff.engine.PollBackoff;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the next run should go: to the unknown step or ending that lies on the order with the
 * fewest switches. It is an A* search over the known steps.
 */
final class Frontier<O> {
  /** In place of a session, where none has steps left. */
  static final int END = -1;

  /** A way to a node, and one session's step from there. */
  static final class Lead<O> implements Comparable<Lead<O>> {
    final Node<O> node;
    private final @Nullable Lead<O> before;
    private final int session;

    /** Up to and including that step. */
    private final int switches;

    /** No whole order that begins this way has fewer. */
    private final int atLeast;

    private final long serial;

    private Lead(Node<O> node, @Nullable Lead<O> before, int session, long serial) {
      this.node = node;
      this.before = before;
      this.session = session;
      this.serial = serial;
      boolean switched = before != null && session != END && session != before.session;
      switches = (before == null ? 0 : before.switches) + (switched ? 1 : 0);
      atLeast = switches + Math.max(0, Long.bitCount(node.unfinished) - 1);
    }

    /** The session of each step. */
    Deque<Integer> sessions() {
      Deque<Integer> sessions = new ArrayDeque<>();
      for (Lead<O> lead = this; lead != null; lead = lead.before) {
        if (lead.session != END) {
          sessions.addFirst(lead.session);
        }
      }
      return sessions;
    }

    /** Among equals the latest goes first, which makes the search depth first there. */
    @Override
    public int compareTo(Lead<O> other) {
      return atLeast == other.atLeast
          ? Long.compare(other.serial, serial)
          : Integer.compare(atLeast, other.atLeast);
    }
  }

  private final StateGraph<O> graph;
  private final Queue<Lead<O>> queue = new PriorityQueue<>();
  private final List<Lead<O>> postponed = new ArrayList<>();
  private long serial;

  Frontier(StateGraph<O> graph) {
    this.graph = graph;
    arrive(graph.root, null);
  }

  /**
   * Follows known steps until it meets something unknown, and claims that for a run. Null if
   * nothing is left but what other runs have claimed.
   *
   * @param mostStates past this many the search is given up
   */
  @Nullable Lead<O> claim(int mostStates) {
    for (Lead<O> lead = queue.poll(); lead != null; lead = queue.poll()) {
      if (graph.size() > mostStates) {
        throw new IrreducibleException(IrreducibleException.Reason.TOO_MANY_STATES);
      }
      PollBackoff.stopIfInterrupted();
      Node<O> node = lead.node;
      if (node.exhausted || (lead.session == END && node.ending != null)) {
        continue;
      }
      Edge<O> edge = lead.session == END ? null : graph.follow(node, lead.session);
      if (edge != null) {
        arrive(edge.target(), lead);
      } else if (node.claimed) {
        postponed.add(lead);
      } else {
        node.claimed = true;
        return lead;
      }
    }
    return null;
  }

  /** Takes a lead back once its run is over. */
  void release(Lead<O> lead) {
    lead.node.claimed = false;
    queue.add(lead);
    queue.addAll(postponed);
    postponed.clear();
  }

  private void arrive(Node<O> node, @Nullable Lead<O> by) {
    if (node.isEnd()) {
      queue.add(new Lead<>(node, by, END, serial++));
      return;
    }
    if (node.switches == null) {
      node.switches = new int[node.state.sessions.length];
      Arrays.fill(node.switches, Integer.MAX_VALUE);
    }
    for (int session = node.switches.length - 1; session >= 0; session--) {
      if ((node.ready >>> session & 1) != 0) {
        Lead<O> lead = new Lead<>(node, by, session, serial++);
        if (lead.switches < node.switches[session]) {
          node.switches[session] = lead.switches;
          queue.add(lead);
        }
      }
    }
  }
}
