package dev.isodiff.textbook.theory;

import dev.isodiff.textbook.Schedule;

/** The classes that a schedule belongs to, with the evidence. */
public record Classification(
    PrecedenceGraph graph, ViewVerdict view, Recoverability recoverability) {
  public static Classification of(Schedule schedule) {
    PrecedenceGraph graph = new PrecedenceGraph(schedule);
    // A conflict-equivalent order is view-equivalent too, which spares the search.
    ViewVerdict view =
        graph
            .serialOrder()
            .<ViewVerdict>map(ViewVerdict.Equivalent::new)
            .orElseGet(() -> new ViewSearch(schedule).verdict());
    return new Classification(graph, view, Recoverability.of(schedule));
  }
}
