package dev.isodiff.analysis.explore.search;

import dev.isodiff.analysis.explore.search.StateGraph.Edge;
import dev.isodiff.analysis.explore.search.StateGraph.Node;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the runs that it takes to know every step from every state. Each goes to the simplest
 * unknown step, and on from there for as long as it can learn more. Several threads may {@link
 * #work} at once.
 *
 * @param <O> what a whole run comes to; equal outcomes are counted together
 */
public final class ReducedSearch<O> {
  /** With its steps and its place in the queue, a state takes up to a kilobyte. */
  private static final int MOST_STATES = 250_000;

  /** After this many runs, each must have covered {@link #LEAST_GAIN} orders on average. */
  private static final int TRIAL_RUNS = 256;

  /** Watching a run costs about as much as making it twice more. */
  private static final int LEAST_GAIN = 3;

  /** How often timing may send a run another way than the graph says. */
  private static final int MOST_LOST_RACES = 20;

  /** A graph and its frontier. A search starts a new one if its states prove too coarse. */
  private record Attempt<O>(StateGraph<O> graph, Frontier<O> frontier) {}

  private final Explorable<O> program;
  private final Assumptions assumptions;
  private final boolean mayGiveUp;
  private final EffectReader effects;
  private @Nullable Attempt<O> attempt;
  private int underWay;
  private int runs;
  private int lostRaces;

  /** With {@code mayGiveUp}, it stops where running every order would be no slower. */
  public ReducedSearch(Explorable<O> program, Assumptions assumptions, boolean mayGiveUp) {
    this.program = program;
    this.assumptions = assumptions;
    this.mayGiveUp = mayGiveUp;
    effects = new EffectReader(assumptions);
  }

  /**
   * Makes runs until nothing is unknown.
   *
   * @throws IrreducibleException if every order has to be run instead
   */
  public void work() throws InterruptedException {
    for (Walk walk = next(); walk != null; walk = next()) {
      walk.finish(program.run(walk::drive));
    }
  }

  public synchronized Coverage<O> coverage() {
    return attempt == null
        ? new Coverage<>(Map.of(), OptionalInt.of(-1))
        : PathCounter.count(attempt.graph());
  }

  /** At most that many of the orders covered, the simplest first. */
  public synchronized List<CoveredOrder<O>> simplest(int most) {
    return attempt == null ? List.of() : SimplestPaths.of(attempt.graph(), most);
  }

  private synchronized @Nullable Walk next() throws InterruptedException {
    while (true) {
      Frontier.Lead<O> lead = attempt == null ? null : attempt.frontier().claim(MOST_STATES);
      if (lead != null || (attempt == null && underWay == 0)) {
        requireGain();
        underWay++;
        return new Walk(attempt, lead);
      }
      if (underWay == 0) {
        return null;
      }
      wait();
    }
  }

  private void requireGain() {
    if (runs++ == TRIAL_RUNS
        && mayGiveUp
        && coverage().orders().compareTo(BigInteger.valueOf((long) LEAST_GAIN * TRIAL_RUNS)) < 0) {
      throw new IrreducibleException(IrreducibleException.Reason.NO_GAIN);
    }
  }

  /** One run's way through the graph. */
  private final class Walk {
    private final Frontier.@Nullable Lead<O> lead;
    private final Deque<Integer> planned;

    /** Null until the first run of an attempt has seen how runs open. */
    private @Nullable Attempt<O> within;

    private @Nullable Node<O> node;
    private int last;
    private boolean raced;

    Walk(@Nullable Attempt<O> within, Frontier.@Nullable Lead<O> lead) {
      this.within = within;
      this.lead = lead;
      planned = lead == null ? new ArrayDeque<>() : lead.sessions();
    }

    boolean drive(Explorable.Execution execution) {
      Explorable.Opening opening = execution.open(within == null);
      if (within == null) {
        within = begin(opening);
      }
      StateGraph<O> graph = within.graph();
      Node<O> at = graph.root;
      while (!at.isEnd()) {
        Edge<O> known;
        synchronized (ReducedSearch.this) {
          last = planned.isEmpty() ? towardsUnknown(graph, at, last) : planned.remove();
          if (last < 0) {
            return false;
          }
          known = graph.follow(at, last);
        }
        Edge<O> taken = settle(graph, at, execution.take(last, known == null));
        if (taken == null) {
          return false;
        }
        at = taken.target();
      }
      node = at;
      return true;
    }

    /** The step in the graph that this turn was. Null if timing has sent the run another way. */
    private @Nullable Edge<O> settle(StateGraph<O> graph, Node<O> from, Turn turn) {
      synchronized (ReducedSearch.this) {
        raced |= turn.raced();
        // Another run may have learnt it meanwhile.
        Edge<O> edge = graph.follow(from, last);
        if (edge == null) {
          return graph.learn(from, last, turn);
        }
        if (effects.fits(turn, edge.effect())) {
          return edge;
        }
        boolean mayBeTiming = raced || edge.effect().raced();
        // A graph that has proved too coarse is about to be thrown away.
        if (attempt == null
            || graph != attempt.graph()
            || effects.isTooCoarse()
            || (mayBeTiming && ++lostRaces <= MOST_LOST_RACES)) {
          return null;
        }
        throw new IrreducibleException(IrreducibleException.Reason.CONTRADICTED);
      }
    }

    void finish(Optional<Explorable.Ending<O>> ending) {
      synchronized (ReducedSearch.this) {
        if (node != null && node.ending == null) {
          node.ending = ending.orElse(null);
        }
        if (within != null && lead != null) {
          within.frontier().release(lead);
        }
        if (effects.takeTooCoarse()) {
          attempt = null;
        }
        underWay--;
        ReducedSearch.this.notifyAll();
      }
    }
  }

  private synchronized Attempt<O> begin(Explorable.Opening opening) {
    StateGraph<O> graph = new StateGraph<>(new StateModel(assumptions, effects, opening));
    attempt = new Attempt<>(graph, new Frontier<>(graph));
    return attempt;
  }

  /**
   * A session whose step leads from that node to something unknown, or -1. It stays with the
   * session that moved last if it can, so that the orders with few switches come early.
   */
  private int towardsUnknown(StateGraph<O> graph, Node<O> from, int last) {
    int count = from.state.sessions.length;
    int throughKnown = -1;
    for (int offset = 0; offset < count && !from.exhausted; offset++) {
      int session = (last + offset) % count;
      if ((from.ready >>> session & 1) != 0 && graph.follow(from, session) == null) {
        return session;
      }
    }
    for (int offset = 0; offset < count && throughKnown < 0 && !from.exhausted; offset++) {
      int session = (last + offset) % count;
      Edge<O> edge = from.edge(session);
      if (edge != null && hasUnknown(graph, edge.target(), session)) {
        throughKnown = session;
      }
    }
    from.exhausted = throughKnown < 0;
    return throughKnown;
  }

  private boolean hasUnknown(StateGraph<O> graph, Node<O> node, int last) {
    if (graph.size() > MOST_STATES) {
      throw new IrreducibleException(IrreducibleException.Reason.TOO_MANY_STATES);
    }
    return node.isEnd() ? node.ending == null : towardsUnknown(graph, node, last) >= 0;
  }
}
