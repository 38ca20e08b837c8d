package dev.isodiff.report.textbook;

import static dev.isodiff.report.textbook.TextbookNames.transaction;
import static java.util.stream.Collectors.joining;

import dev.isodiff.report.Text;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.report.graph.Drawing;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.Conflict;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import dev.isodiff.textbook.theory.PrecedenceGraph.Edge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A schedule's classes and its precedence graph, in words and as a drawing.
 *
 * @param orderings the edges of the precedence graph, those of the cycle first and in its order
 * @param notes what was assumed or left out
 */
public record ClassificationView(
    List<ScheduleProperty> findings, Drawing graph, List<EdgeView> orderings, List<String> notes) {
  private static final int MOST_CONFLICTS_OF_AN_EDGE = 12;

  /** An edge, such as {@code T1 → T2}, and the conflicts behind it. */
  public record EdgeView(String edge, boolean inCycle, List<String> conflicts) {}

  static ClassificationView of(Schedule schedule, Classification classes) {
    PrecedenceGraph graph = classes.graph();
    List<Integer> cycle = graph.cycle().orElse(List.of());
    List<Integer> nodes =
        graph
            .serialOrder()
            .orElseGet(
                () ->
                    Stream.concat(cycle.stream(), graph.transactions().stream())
                        .distinct()
                        .toList());
    List<Edge> edges =
        graph.edges().stream()
            .sorted(
                Comparator.comparing((Edge edge) -> !inCycle(edge, cycle))
                    .thenComparing(edge -> nodes.indexOf(edge.from())))
            .toList();
    List<ScheduleProperty> findings = ScheduleProperty.all(schedule, classes);
    Digraph picture =
        new Digraph(
            "The precedence graph. " + findings.get(0).reason(),
            TextbookNames.nodes(nodes, schedule),
            edges.stream().map(edge -> arrow(edge, nodes, cycle)).toList());
    return new ClassificationView(
        findings,
        picture.draw(),
        edges.stream().map(edge -> ordering(edge, cycle)).toList(),
        notes(schedule));
  }

  private static boolean inCycle(Edge edge, List<Integer> cycle) {
    int place = cycle.indexOf(edge.from());
    return place >= 0 && cycle.get((place + 1) % cycle.size()) == edge.to();
  }

  private static Digraph.Edge arrow(Edge edge, List<Integer> nodes, List<Integer> cycle) {
    return new Digraph.Edge(
        nodes.indexOf(edge.from()),
        nodes.indexOf(edge.to()),
        edge.conflicts().stream()
            .map(each -> each.item().toString())
            .distinct()
            .collect(joining(", ")),
        String.join("\n", ordering(edge, cycle).conflicts()),
        inCycle(edge, cycle));
  }

  private static EdgeView ordering(Edge edge, List<Integer> cycle) {
    List<String> conflicts = new ArrayList<>();
    edge.conflicts().stream()
        .limit(MOST_CONFLICTS_OF_AN_EDGE)
        .map(ClassificationView::words)
        .forEach(conflicts::add);
    int more = edge.conflicts().size() - conflicts.size();
    if (more > 0) {
      conflicts.add("and " + more + " more, which --json lists");
    }
    return new EdgeView(
        transaction(edge.from()) + " → " + transaction(edge.to()), inCycle(edge, cycle), conflicts);
  }

  private static String words(Conflict conflict) {
    return "%s before %s (positions %s and %s)"
        .formatted(
            conflict.first(), conflict.second(), conflict.first().step(), conflict.second().step());
  }

  private static List<String> notes(Schedule schedule) {
    List<String> notes = new ArrayList<>();
    List<String> implied =
        schedule.operations().stream()
            .filter(operation -> operation instanceof Commit commit && commit.implied())
            .map(Object::toString)
            .toList();
    if (!implied.isEmpty()) {
      notes.add(
          "A transaction with no commit or abort commits after the end, the oldest first: "
              + Text.list(implied)
              + ".");
    }
    List<Integer> aborting =
        schedule.transactions().stream().filter(each -> !schedule.commits(each)).toList();
    if (!aborting.isEmpty()) {
      notes.add(
          "Serializability is judged on the transactions that commit, so without "
              + TextbookNames.transactions(aborting)
              + ".");
    }
    return notes;
  }
}
