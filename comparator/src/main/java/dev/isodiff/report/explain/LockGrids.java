package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.graph.Cycles;
import dev.isodiff.reference.Actor;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.Insides;
import dev.isodiff.reference.StoredVersion;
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

  static Grid locks(Insides insides, List<String> sessions) {
    List<Grid.Row> rows = new ArrayList<>();
    Set<Insides.Target> contested =
        insides.locks().stream()
            .filter(lock -> !lock.granted())
            .map(Insides.Lock::target)
            .collect(Collectors.toSet());
    List<Insides.Lock> locks = new ArrayList<>(insides.locks());
    locks.sort(
        Comparator.comparing(
            Insides.Lock::target,
            Comparator.comparing(Insides.Target::kind).thenComparing(Insides.Target::name)));
    for (Insides.Lock lock : locks) {
      // An index's locks only repeat those of its table.
      if (lock.target().kind() == Insides.Target.Kind.INDEX && !contested.contains(lock.target())) {
        continue;
      }
      String target = Terms.target(lock.target());
      if (lock.target().kind() == Insides.Target.Kind.ROW) {
        target = "the queue for " + target;
      }
      rows.add(
          row(
              lock.session(),
              target,
              lock.mode(),
              lock.granted() ? Cell.of("held") : Cell.of("awaited", "", "wait")));
    }
    for (Insides.Heap table : insides.tables()) {
      for (StoredVersion version : table.versions()) {
        String target = "row " + version.ctid() + " of " + table.name();
        version.xmax().stream()
            .filter(holder -> holder.id().isRunning())
            .forEach(
                it ->
                    rows.add(
                        row(Terms.owner(it.id()), target, it.lock(), Cell.of("held in xmax"))));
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

  static Grid readLocks(Insides insides, Terms terms) {
    List<Grid.Row> rows = new ArrayList<>();
    for (Insides.ReadLock lock : insides.readLocks()) {
      boolean running =
          insides.sessions().stream()
              .flatMap(it -> it.transaction().stream())
              .anyMatch(open -> open.actor().equals(lock.reader()));
      List<Cell> cells =
          List.of(
              Cell.of(terms.name(lock.reader())),
              Cell.of(Terms.target(lock.target())),
              Cell.of(running ? "held" : "kept after the commit"));
      rows.add(Grid.Row.of(lock.toString(), cells));
    }
    return new Grid(
        "locks",
        "SIREAD locks",
        terms.legend(insides.readLocks().stream().map(Insides.ReadLock::reader).toList()),
        Grid.headings("reader", "on", "state"),
        rows);
  }

  /** At a deadlock, the graph as it stood before the victim was chosen. */
  static Optional<Figure> waits(Explanation.Frame frame, Terms terms) {
    Optional<Event.Deadlocked> deadlock = frame.events(Event.Deadlocked.class).stream().findFirst();
    Map<String, List<String>> waits = new TreeMap<>();
    frame.after().sessions().forEach(it -> waits.put(it.session(), it.waitsFor()));
    deadlock.ifPresent(it -> waits.putAll(it.waits()));
    List<String> cycle = deadlock.map(LockGrids::cycleOf).orElse(List.of());
    Figure.Builder<String> figure = new Figure.Builder<>(session -> session, terms::colour);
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

  /** The sessions around the cycle, from the victim on. */
  static List<String> cycleOf(Event.Deadlocked deadlock) {
    return Cycles.through(
            deadlock.victim(), waiter -> deadlock.waits().getOrDefault(waiter, List.of()))
        .orElse(List.of());
  }

  /** The edges that SSI remembers, and those of the structures that matter at this step. */
  static Optional<Figure> edges(Explanation.Frame frame, List<Event.Doomed> dooms, Terms terms) {
    Set<Insides.Edge> dangerous = new LinkedHashSet<>();
    for (Event.Doomed doom : dooms) {
      dangerous.add(new Insides.Edge(doom.first(), doom.pivot()));
      dangerous.add(new Insides.Edge(doom.pivot(), doom.last()));
    }
    Set<Insides.Edge> edges = new LinkedHashSet<>(frame.after().edges());
    frame.events(Event.EdgeFound.class).forEach(found -> edges.add(found.edge()));
    edges.addAll(dangerous);
    Figure.Builder<Actor> figure =
        new Figure.Builder<>(terms::name, actor -> terms.colour(actor.session()));
    for (Insides.Edge edge : edges) {
      String sentence =
          "%s read what %s changes."
              .formatted(terms.name(edge.reader()), terms.name(edge.writer()));
      figure.arrow(edge.reader(), edge.writer(), "rw", sentence, dangerous.contains(edge));
    }
    return figure.build("Read-write edges");
  }
}
