package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Abort;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import java.util.ArrayList;
import java.util.List;

/** The record of one schedule under one protocol. */
public record ProtocolTrace(Protocol protocol, List<TraceStep> steps) {
  public ProtocolTrace {
    steps = List.copyOf(steps);
  }

  /** An operation was asked for: all that followed from that, and the state afterwards. */
  public record TraceStep(Operation operation, List<ProtocolEvent> events, ProtocolState state) {}

  public List<ProtocolEvent> events() {
    return steps.stream().flatMap(traceStep -> traceStep.events().stream()).toList();
  }

  /**
   * The transactions that the protocol aborted, sorted. One that aborts itself is not among them.
   */
  public List<Integer> aborted() {
    return events().stream()
        .filter(ProtocolEvent.Aborted.class::isInstance)
        .map(event -> ((ProtocolEvent.Aborted) event).victim())
        .sorted()
        .toList();
  }

  /** The operations in the order in which they ran. */
  public Schedule result() {
    List<Operation> result = new ArrayList<>();
    for (ProtocolEvent event : events()) {
      if (event instanceof ProtocolEvent.Executed) {
        result.add(moved(event.operation(), result.size() + 1));
      } else if (event instanceof ProtocolEvent.Aborted aborted) {
        result.add(new Abort(result.size() + 1, aborted.victim()));
      }
    }
    return new Schedule(result);
  }

  private static Operation moved(Operation operation, int step) {
    int transaction = operation.transaction();
    if (operation instanceof Access access) {
      return new Access(step, transaction, access.action(), access.item());
    }
    return operation instanceof Abort
        ? new Abort(step, transaction)
        : new Commit(step, transaction, false);
  }
}
