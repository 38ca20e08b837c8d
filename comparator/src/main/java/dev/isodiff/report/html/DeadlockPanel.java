package dev.isodiff.report.html;

import dev.isodiff.report.Text;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.report.graph.Drawing;
import dev.isodiff.report.locks.DeadlockWording;
import dev.isodiff.report.locks.LockSummary;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A deadlock as {@code locks.ftlh} draws it.
 *
 * @param engines those on which it is the same
 * @param drawing its cycle; empty if that was not seen whole
 */
public record DeadlockPanel(String engines, DeadlockWording wording, Optional<Drawing> drawing) {

  static List<DeadlockPanel> allIn(List<TraceColumn> columns, List<String> sessions) {
    Map<String, Trace.Ran> traces = new LinkedHashMap<>();
    columns.forEach(column -> column.trace().ifPresent(it -> traces.put(column.heading(), it)));
    List<DeadlockPanel> panels = new ArrayList<>();
    LockSummary.deadlocks(traces)
        .forEach(
            (wording, engines) ->
                panels.add(
                    new DeadlockPanel(
                        Text.list(engines),
                        wording,
                        Optional.of(wording)
                            .filter(DeadlockWording::closed)
                            .map(it -> cycle(it.edges(), sessions).draw()))));
    return panels;
  }

  private static Digraph cycle(List<DeadlockWording.Edge> edges, List<String> sessions) {
    List<Digraph.Edge> arrows = new ArrayList<>();
    for (DeadlockWording.Edge edge : edges) {
      int from = arrows.size();
      String label = edge.step().isPresent() ? "step " + edge.step().getAsInt() : "waits";
      arrows.add(new Digraph.Edge(from, (from + 1) % edges.size(), label, edge.sentence(), true));
    }
    return new Digraph(
        edges.stream().map(DeadlockWording.Edge::heading).collect(Collectors.joining(". ")),
        edges.stream()
            .map(it -> new Digraph.Node(it.waiter(), sessions.indexOf(it.waiter())))
            .toList(),
        arrows);
  }
}
