package dev.isodiff.analysis.explain;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explain.Cycle.Anomaly;
import dev.isodiff.analysis.explain.DependencyEdge.Strength;
import dev.isodiff.engine.Result;
import dev.isodiff.graph.Cycles;
import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The committed transactions of a run, and the edges that order them (Adya's direct serialization
 * graph).
 */
public final class DependencyGraph {
  private final List<VirtualXid> transactions;
  private final List<DependencyEdge> edges = new ArrayList<>();
  private final List<Dependencies.BlindSpot> blindSpots;

  /** For each transaction by its place, the gravest edge to each successor. */
  private final List<Map<Integer, DependencyEdge>> successors = new ArrayList<>();

  private final List<Integer> sorted;

  DependencyGraph(Dependencies found, Trace.Ran trace) {
    transactions = found.transactions().stream().map(Dependencies.Node::vxid).toList();
    found
        .edges()
        .forEach(edge -> edges.add(new DependencyEdge(edge.from(), edge.to(), Optional.of(edge))));
    Map<VirtualXid, Integer> places = new HashMap<>();
    Map<String, VirtualXid> latest = new HashMap<>();
    for (VirtualXid transaction : transactions) {
      places.put(transaction, successors.size());
      successors.add(new TreeMap<>());
      VirtualXid before = latest.put(transaction.session(), transaction);
      if (before != null) {
        edges.add(new DependencyEdge(before, transaction, Optional.empty()));
      }
    }
    for (DependencyEdge dependency : edges) {
      successors
          .get(requireNonNull(places.get(dependency.from())))
          .merge(
              requireNonNull(places.get(dependency.to())),
              dependency,
              BinaryOperator.minBy(Comparator.comparing(DependencyEdge::strength)));
    }
    blindSpots = blindSpots(found, trace);
    sorted = sort();
  }

  /** A transaction that survives such a failure has a result that no serial run gives. */
  private static List<Dependencies.BlindSpot> blindSpots(Dependencies found, Trace.Ran trace) {
    List<Dependencies.BlindSpot> spots = new ArrayList<>(found.blindSpots());
    if (spots.stream().noneMatch(spot -> spot.cause() == Dependencies.Cause.CONTENTION)) {
      found.transactions().stream()
          .flatMap(node -> node.steps().stream())
          .filter(step -> failedByContention(trace.step(step)))
          .min(Comparator.naturalOrder())
          .ifPresent(
              step -> spots.add(new Dependencies.BlindSpot(Dependencies.Cause.CONTENTION, step)));
    }
    return List.copyOf(spots);
  }

  private static boolean failedByContention(StepTrace step) {
    return step.failure()
        .map(Result.Failure::kind)
        .filter(kind -> kind.isConflict() || kind == ErrorKind.CANCELED)
        .isPresent();
  }

  /** As far as the edges allow, in the order of the commits. It leaves out what follows a cycle. */
  private List<Integer> sort() {
    int[] predecessors = new int[transactions.size()];
    successors.forEach(next -> next.keySet().forEach(place -> predecessors[place]++));
    Queue<Integer> ready = new PriorityQueue<>();
    IntStream.range(0, predecessors.length)
        .filter(place -> predecessors[place] == 0)
        .forEach(ready::add);
    List<Integer> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      int place = ready.remove();
      order.add(place);
      for (int next : successors.get(place).keySet()) {
        if (--predecessors[next] == 0) {
          ready.add(next);
        }
      }
    }
    return order;
  }

  /** In the order of their commits. */
  public List<VirtualXid> transactions() {
    return transactions;
  }

  public List<DependencyEdge> edges() {
    return Collections.unmodifiableList(edges);
  }

  public List<Dependencies.BlindSpot> blindSpots() {
    return blindSpots;
  }

  /** An order that follows every edge; empty if there is a cycle. */
  public Optional<List<VirtualXid>> order() {
    return sorted.size() < transactions.size()
        ? Optional.empty()
        : Optional.of(sorted.stream().map(transactions::get).toList());
  }

  boolean liesOnCycle(VirtualXid transaction) {
    return Cycles.through(
            transactions.indexOf(transaction), place -> successors.get(place).keySet())
        .isPresent();
  }

  /** A shortest cycle of the gravest class. */
  public Optional<Cycle> cycle() {
    return shortest(Anomaly.G0, Strength.WRITE, Strength.WRITE)
        .or(() -> shortest(Anomaly.G1C, Strength.SESSION, Strength.SESSION))
        .or(() -> shortest(Anomaly.G_SINGLE, Strength.MISSED_PREDICATE, Strength.SESSION))
        .or(() -> shortest(Anomaly.G2_ITEM, Strength.MISSED_ITEM, Strength.MISSED_ITEM))
        .or(() -> shortest(Anomaly.G2, Strength.MISSED_PREDICATE, Strength.MISSED_PREDICATE));
  }

  /** Takes the mildest edge with which a cycle may start, and with which it may go on. */
  private Optional<Cycle> shortest(Anomaly anomaly, Strength first, Strength rest) {
    Set<Integer> clear = new HashSet<>(sorted);
    return IntStream.range(0, transactions.size())
        .boxed()
        .filter(start -> !clear.contains(start))
        .sorted(Comparator.comparing(start -> transactions.get(start).firstStep()))
        .flatMap(
            start ->
                Cycles.through(start, place -> within(place, place.equals(start) ? first : rest))
                    .stream())
        .min(Comparator.comparing(List::size))
        .map(places -> new Cycle(anomaly, edgesAround(places)));
  }

  private List<Integer> within(int place, Strength mildest) {
    return successors.get(place).entrySet().stream()
        .filter(next -> next.getValue().isWithin(mildest))
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<DependencyEdge> edgesAround(List<Integer> places) {
    return IntStream.range(0, places.size())
        .mapToObj(
            i ->
                requireNonNull(
                    successors.get(places.get(i)).get(places.get((i + 1) % places.size()))))
        .toList();
  }
}
