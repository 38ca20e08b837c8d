package dev.isodiff.analysis.explore.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The states that have been reached, and the steps between them that are known. A step is known
 * once some run has taken it with the same inputs, from whichever state.
 *
 * @param <O> what a whole run comes to
 */
final class StateGraph<O> {
  /** One state. */
  static final class Node<O> {
    final ModelState state;
    final long ready;
    final long unfinished;
    private final @Nullable Edge<O>[] edges;

    /** What a run that ends here comes to. Null until one has. */
    Explorable.@Nullable Ending<O> ending;

    /** Whether every step and ending from here on is known. */
    boolean exhausted;

    /** Whether a run that is under way is to learn something here. */
    boolean claimed;

    /** By the session that moves next, the fewest switches up to its step. Null until reached. */
    int @Nullable [] switches;

    @SuppressWarnings("unchecked") // An array of a generic type cannot be created.
    private Node(ModelState state) {
      this.state = state;
      ready = state.ready();
      unfinished = state.unfinished();
      edges = (Edge<O>[]) new Edge<?>[state.sessions.length];
    }

    /** Null unless it has been followed already. */
    @Nullable Edge<O> edge(int session) {
      return edges[session];
    }

    boolean isEnd() {
      return unfinished == 0;
    }
  }

  /** One step. */
  record Edge<O>(TurnEffect effect, Node<O> target) {}

  final Node<O> root;
  private final StateModel model;
  private final Map<Digest, Node<O>> nodes = new HashMap<>();

  /** By a session's history, how far its next step has been seen to reach. */
  private final Map<Digest, List<TurnEffect.Reach>> reaches = new HashMap<>();

  private final Map<Digest, TurnEffect> effectsByInputs = new HashMap<>();

  StateGraph(StateModel model) {
    this.model = model;
    root = nodeOf(model.start());
  }

  int size() {
    return nodes.size();
  }

  /** That session's step from that state, or null if no run has shown what it does there. */
  @Nullable Edge<O> follow(Node<O> from, int session) {
    if (from.edges[session] != null) {
      return from.edges[session];
    }
    for (TurnEffect.Reach reach : reaches.getOrDefault(placeOf(from, session), List.of())) {
      TurnEffect effect = effectsByInputs.get(model.inputs(from.state, reach));
      if (effect != null) {
        return link(from, session, effect);
      }
    }
    return null;
  }

  /** Records what a run has just shown. The turn must have been observed. */
  Edge<O> learn(Node<O> from, int session, Turn turn) {
    TurnEffect effect = model.read(turn);
    List<TurnEffect.Reach> known =
        reaches.computeIfAbsent(placeOf(from, session), unused -> new ArrayList<>(1));
    if (!known.contains(effect.reach())) {
      known.add(effect.reach());
    }
    effectsByInputs.put(model.inputs(from.state, effect.reach()), effect);
    return link(from, session, effect);
  }

  private Edge<O> link(Node<O> from, int session, TurnEffect effect) {
    Edge<O> edge = new Edge<>(effect, nodeOf(model.apply(from.state, effect)));
    from.edges[session] = edge;
    return edge;
  }

  private Node<O> nodeOf(ModelState state) {
    Digest key = state.key();
    Node<O> node = nodes.get(key);
    if (node == null) {
      node = new Node<>(state);
      nodes.put(key, node);
    }
    return node;
  }

  private static Digest placeOf(Node<?> node, int session) {
    return Digest.builder().add(session).add(node.state.sessions[session].history).build();
  }
}
