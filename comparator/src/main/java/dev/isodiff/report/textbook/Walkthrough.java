package dev.isodiff.report.textbook;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.schedule.ScheduleAnalysis.ProtocolRun;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.report.graph.Drawing;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Cause;
import dev.isodiff.textbook.protocol.Event;
import dev.isodiff.textbook.protocol.Lock;
import dev.isodiff.textbook.protocol.Play;
import dev.isodiff.textbook.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;

/**
 * One protocol's play, step by step.
 *
 * @param memory what the protocol keeps between steps, as a heading
 * @param result the schedule that results
 * @param phenomena those of the standard's three that the reads show, in words
 */
public record Walkthrough(
    Protocol protocol,
    String rule,
    String memory,
    List<Turn> turns,
    String result,
    String phenomena,
    Lane lane) {

  /**
   * What followed from asking for one operation, and what the protocol remembers afterwards.
   *
   * @param deadlocks the cycles that it broke in the waits-for graph
   */
  public record Turn(List<Remark> events, List<Drawing> deadlocks, List<Remark> state) {}

  static Walkthrough of(ProtocolRun run, Schedule schedule) {
    Play play = run.play();
    Protocol protocol = play.protocol();
    Narration narration = new Narration(schedule);
    boolean timestamps = protocol == Protocol.TIMESTAMP;
    return new Walkthrough(
        protocol,
        Vocabulary.rule(protocol) + (usesAge(protocol) ? ages(schedule, timestamps) : ""),
        timestamps ? "Timestamps afterwards" : "Locks and waits afterwards",
        play.turns().stream()
            .map(
                turn ->
                    new Turn(
                        turn.events().stream().map(narration::sentence).toList(),
                        deadlocks(turn, schedule),
                        narration.state(turn.state())))
            .toList(),
        play.result().toString(),
        run.phenomena().stream().map(Vocabulary::name).collect(joining(", ")),
        narration.lane(play));
  }

  private static List<Drawing> deadlocks(Play.Turn turn, Schedule schedule) {
    List<Drawing> drawings = new ArrayList<>();
    for (Event event : turn.events()) {
      if (event instanceof Event.Aborted aborted
          && aborted.cause() instanceof Cause.Deadlock deadlock) {
        drawings.add(waitsFor(deadlock, schedule).draw());
      }
    }
    return drawings;
  }

  private static Digraph waitsFor(Cause.Deadlock deadlock, Schedule schedule) {
    List<Integer> cycle = deadlock.cycle();
    List<Digraph.Edge> edges = new ArrayList<>();
    for (Lock request : deadlock.requests()) {
      int waiter = edges.size();
      String detail = Vocabulary.transaction(request.transaction()) + " waits to get " + request;
      edges.add(
          new Digraph.Edge(waiter, (waiter + 1) % cycle.size(), request.toString(), detail, true));
    }
    return new Digraph(
        "The waits-for graph has the cycle " + Vocabulary.cycle(cycle) + ".",
        Vocabulary.nodes(cycle, schedule),
        edges);
  }

  private static boolean usesAge(Protocol protocol) {
    return List.of(Protocol.WAIT_DIE, Protocol.WOUND_WAIT, Protocol.TIMESTAMP).contains(protocol);
  }

  private static String ages(Schedule schedule, boolean asTimestamps) {
    if (!asTimestamps) {
      return " From oldest to youngest: " + Vocabulary.order(schedule.transactions()) + ".";
    }
    return schedule.transactions().stream()
        .map(each -> Vocabulary.transaction(each) + " has " + schedule.timestamp(each))
        .collect(
            joining(
                ", ", " A transaction's timestamp is the position of its first operation: ", "."));
  }
}
