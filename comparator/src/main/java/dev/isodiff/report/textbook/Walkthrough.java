package dev.isodiff.report.textbook;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.schedule.ScheduleAnalysis.ProtocolRun;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.report.graph.Drawing;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.AbortCause;
import dev.isodiff.textbook.protocol.ItemLock;
import dev.isodiff.textbook.protocol.Protocol;
import dev.isodiff.textbook.protocol.ProtocolEvent;
import dev.isodiff.textbook.protocol.ProtocolTrace;
import java.util.ArrayList;
import java.util.List;

/**
 * What one protocol does with the schedule, step by step.
 *
 * @param memory what the protocol keeps between steps, as a heading
 * @param result the schedule that results
 * @param phenomena those of the standard's three that the reads show, in words
 */
public record Walkthrough(
    Protocol protocol,
    String rule,
    String memory,
    List<StepView> steps,
    String result,
    String phenomena,
    ScheduleColumn column) {

  /**
   * What followed from asking for one operation, and what the protocol remembers afterwards.
   *
   * @param deadlocks the cycles that it broke in the waits-for graph
   */
  public record StepView(List<EventNote> events, List<Drawing> deadlocks, List<EventNote> state) {}

  static Walkthrough of(ProtocolRun run, Schedule schedule) {
    ProtocolTrace trace = run.trace();
    Protocol protocol = trace.protocol();
    ProtocolWording wording = new ProtocolWording(schedule);
    boolean timestamps = protocol == Protocol.TIMESTAMP;
    return new Walkthrough(
        protocol,
        TextbookNames.rule(protocol) + (usesAge(protocol) ? ages(schedule, timestamps) : ""),
        timestamps ? "Timestamps afterwards" : "Locks and waits afterwards",
        trace.steps().stream()
            .map(
                traceStep ->
                    new StepView(
                        traceStep.events().stream().map(wording::sentence).toList(),
                        deadlocks(traceStep, schedule),
                        wording.state(traceStep.state())))
            .toList(),
        trace.result().toString(),
        run.phenomena().stream().map(TextbookNames::name).collect(joining(", ")),
        wording.column(run));
  }

  private static List<Drawing> deadlocks(ProtocolTrace.TraceStep traceStep, Schedule schedule) {
    List<Drawing> drawings = new ArrayList<>();
    for (ProtocolEvent event : traceStep.events()) {
      if (event instanceof ProtocolEvent.Aborted aborted
          && aborted.cause() instanceof AbortCause.Deadlock deadlock) {
        drawings.add(waitsFor(deadlock, schedule).draw());
      }
    }
    return drawings;
  }

  private static Digraph waitsFor(AbortCause.Deadlock deadlock, Schedule schedule) {
    List<Integer> cycle = deadlock.cycle();
    List<Digraph.Edge> edges = new ArrayList<>();
    for (ItemLock request : deadlock.requests()) {
      int waiter = edges.size();
      String detail = TextbookNames.transaction(request.transaction()) + " waits to get " + request;
      edges.add(
          new Digraph.Edge(waiter, (waiter + 1) % cycle.size(), request.toString(), detail, true));
    }
    return new Digraph(
        "The waits-for graph has the cycle " + TextbookNames.cycle(cycle) + ".",
        TextbookNames.nodes(cycle, schedule),
        edges);
  }

  private static boolean usesAge(Protocol protocol) {
    return List.of(Protocol.WAIT_DIE, Protocol.WOUND_WAIT, Protocol.TIMESTAMP).contains(protocol);
  }

  private static String ages(Schedule schedule, boolean asTimestamps) {
    if (!asTimestamps) {
      return " From oldest to youngest: " + TextbookNames.order(schedule.transactions()) + ".";
    }
    return schedule.transactions().stream()
        .map(each -> TextbookNames.transaction(each) + " has " + schedule.timestamp(each))
        .collect(
            joining(
                ", ", " A transaction's timestamp is the position of its first operation: ", "."));
  }
}
