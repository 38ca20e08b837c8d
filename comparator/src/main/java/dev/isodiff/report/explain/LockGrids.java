package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.report.explain.Grid.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The locks, the SIREAD locks, and the graphs of waits and of read-write edges. */
final class LockGrids {
  private LockGrids() {}

  static Grid locks(EngineState state, List<String> sessions) {
    List<Grid.Row> rows = new ArrayList<>();
    Set<EngineState.LockedObject> contested =
        state.locks().stream()
            .filter(lock -> !lock.granted())
            .map(EngineState.LockEntry::target)
            .collect(Collectors.toSet());
    List<EngineState.LockEntry> locks = new ArrayList<>(state.locks());
    locks.sort(
        Comparator.comparing(
            EngineState.LockEntry::target,
            Comparator.comparing(EngineState.LockedObject::kind)
                .thenComparing(EngineState.LockedObject::name)));
    for (EngineState.LockEntry lock : locks) {
      // An index's locks only repeat those of its table.
      if (lock.target().kind() == EngineState.LockedObject.Kind.INDEX
          && !contested.contains(lock.target())) {
        continue;
      }
      String target = ExplainNames.target(lock.target());
      if (lock.target().kind() == EngineState.LockedObject.Kind.ROW) {
        target = "the queue for " + target;
      }
      rows.add(
          row(
              lock.session(),
              target,
              lock.mode(),
              lock.granted() ? Cell.of("held") : Cell.of("awaited", "", "wait")));
    }
    for (EngineState.TableHeap table : state.tables()) {
      for (StoredVersion version : table.versions()) {
        String target = "row " + version.ctid() + " of " + table.name();
        version.xmax().stream()
            .filter(holder -> holder.id().isRunning())
            .forEach(
                it ->
                    rows.add(
                        row(
                            ExplainNames.owner(it.id()),
                            target,
                            it.lock(),
                            Cell.of("held in xmax"))));
      }
    }

    rows.sort(Comparator.comparing((Grid.Row row) -> sessions.indexOf(row.cells().get(0).text())));
    return new Grid(
        "locks",
        "Locks",
        "",
        Grid.headings("session", "on", "mode", "state"),
        rows.stream().distinct().toList());
  }

  private static Grid.Row row(String session, String target, String mode, Cell state) {
    return Grid.Row.of(
        session + " " + target + " " + mode,
        List.of(Cell.of(session), Cell.of(target), Cell.of(mode, "", "code"), state));
  }

  static Grid sireadLocks(EngineState state, ExplainNames naming) {
    List<Grid.Row> rows = new ArrayList<>();
    for (EngineState.SireadLock lock : state.sireadLocks()) {
      boolean running =
          state.sessions().stream()
              .flatMap(it -> it.transaction().stream())
              .anyMatch(open -> open.vxid().equals(lock.reader()));
      List<Cell> cells =
          List.of(
              Cell.of(naming.name(lock.reader())),
              Cell.of(ExplainNames.target(lock.target())),
              Cell.of(running ? "held" : "kept after the commit"));
      rows.add(Grid.Row.of(lock.toString(), cells));
    }
    return new Grid(
        "locks",
        "SIREAD locks",
        naming.legend(state.sireadLocks().stream().map(EngineState.SireadLock::reader).toList()),
        Grid.headings("reader", "on", "state"),
        rows);
  }

  /** At a deadlock, the graph as it stood before the victim was chosen. */
  static Optional<GraphFigure> waits(Explanation.ObservedStep observed, ExplainNames naming) {
    Optional<EngineEvent.Deadlock> deadlock =
        observed.events(EngineEvent.Deadlock.class).stream().findFirst();
    Map<String, List<String>> waits = new TreeMap<>();
    observed.after().sessions().forEach(it -> waits.put(it.session(), it.waitsFor()));
    deadlock.ifPresent(it -> waits.putAll(it.waits()));
    List<String> cycle = deadlock.map(Explanation::cycleOf).orElse(List.of());
    GraphFigure.Builder<String> figure =
        new GraphFigure.Builder<>(session -> session, naming::colour);
    waits.forEach(
        (waiter, blockers) -> {
          for (String blocker : blockers) {
            boolean marked =
                cycle.contains(waiter)
                    && cycle.get((cycle.indexOf(waiter) + 1) % cycle.size()).equals(blocker);
            figure.arrow(
                waiter, blocker, "waits for", waiter + " waits for " + blocker + ".", marked);
          }
        });
    return figure.build(
        deadlock.isPresent() ? "The waits-for graph at the deadlock" : "The waits-for graph");
  }

  /** The edges that SSI remembers, and those of the structures that matter at this step. */
  static Optional<GraphFigure> edges(
      Explanation.ObservedStep observed,
      List<EngineEvent.DangerousStructure> dooms,
      ExplainNames naming) {
    Set<EngineState.RwConflict> dangerous = new LinkedHashSet<>();
    for (EngineEvent.DangerousStructure structure : dooms) {
      dangerous.add(new EngineState.RwConflict(structure.first(), structure.pivot()));
      dangerous.add(new EngineState.RwConflict(structure.pivot(), structure.last()));
    }
    Set<EngineState.RwConflict> edges = new LinkedHashSet<>(observed.after().rwConflicts());
    observed
        .events(EngineEvent.RwConflictFound.class)
        .forEach(found -> edges.add(found.conflict()));
    edges.addAll(dangerous);
    GraphFigure.Builder<VirtualXid> figure =
        new GraphFigure.Builder<>(naming::name, vxid -> naming.colour(vxid.session()));
    for (EngineState.RwConflict edge : edges) {
      String sentence =
          "%s read what %s changes."
              .formatted(naming.name(edge.reader()), naming.name(edge.writer()));
      figure.arrow(edge.reader(), edge.writer(), "rw", sentence, dangerous.contains(edge));
    }
    return figure.build("Read-write edges");
  }
}
