package dev.isodiff.textbook.theory;

import dev.isodiff.graph.Cycles;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The committed transactions, with an edge wherever a conflict puts one before another. */
public final class PrecedenceGraph {
  /** The conflicts that put {@code from} before {@code to}. */
  public record Edge(int from, int to, List<Conflict> conflicts) {}

  private final List<Integer> transactions;
  private final Map<Integer, Map<Integer, List<Conflict>>> conflicts = new TreeMap<>();

  public PrecedenceGraph(Schedule schedule) {
    transactions = schedule.committed();
    List<Access> accesses = schedule.committedAccesses();
    for (int index = 0; index < accesses.size(); index++) {
      Access first = accesses.get(index);
      for (Access second : accesses.subList(index + 1, accesses.size())) {
        if (first.conflictsWith(second)) {
          conflicts
              .computeIfAbsent(first.transaction(), from -> new TreeMap<>())
              .computeIfAbsent(second.transaction(), to -> new ArrayList<>())
              .add(new Conflict(first, second));
        }
      }
    }
  }

  /** The nodes, oldest first. */
  public List<Integer> transactions() {
    return transactions;
  }

  /** The edges, sorted by their ends. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    conflicts.forEach(
        (from, targets) ->
            targets.forEach((to, reasons) -> edges.add(new Edge(from, to, List.copyOf(reasons)))));
    return edges;
  }

  /** An equivalent serial order, in which the oldest goes first wherever there is a choice. */
  public Optional<List<Integer>> serialOrder() {
    List<Integer> order = new ArrayList<>();
    List<Integer> left = new ArrayList<>(transactions);
    while (!left.isEmpty()) {
      Optional<Integer> next =
          left.stream()
              .filter(to -> left.stream().noneMatch(from -> successors(from).contains(to)))
              .findFirst();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      order.add(next.get());
      left.remove(next.get());
    }
    return Optional.of(order);
  }

  /** A shortest cycle, from its lowest number, which is not repeated at the end. */
  public Optional<List<Integer>> cycle() {
    return transactions.stream()
        .flatMap(start -> Cycles.through(start, this::successors).stream())
        .min(Comparator.<List<Integer>>comparingInt(List::size).thenComparing(c -> c.get(0)));
  }

  private Set<Integer> successors(int from) {
    return conflicts.getOrDefault(from, Map.of()).keySet();
  }
}
