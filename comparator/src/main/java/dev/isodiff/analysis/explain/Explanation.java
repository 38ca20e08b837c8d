package dev.isodiff.analysis.explain;

import dev.isodiff.graph.Cycles;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One run of the reference engine, with its events and its state after each step.
 *
 * @param start the state after the set-up
 * @param steps one for each step
 * @param aborts for each transaction that SSI doomed, whether it had to
 */
public record Explanation(
    Trace.Ran trace,
    EngineState start,
    List<ObservedStep> steps,
    DependencyGraph graph,
    Map<VirtualXid, AbortVerdict> aborts) {

  /**
   * What happened from the moment when a step was sent until things had settled, and the state
   * then. It includes the work of the waiting steps that this one released.
   */
  public record ObservedStep(int step, List<EngineEvent> events, EngineState after) {
    public <T extends EngineEvent> List<T> events(Class<T> kind) {
      return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
  }

  /** Whether an abort by SSI was needed, as a run of the same script without SSI shows. */
  public enum AbortVerdict {
    /** The victim commits there, and lies on a cycle. */
    NEEDED,
    /** It commits, and lies on none. */
    FALSE_POSITIVE,
    /** It does not commit there either. */
    MOOT,
    /** It lies on no cycle, but the graph has a blind spot. */
    UNKNOWN
  }

  /** The sessions around a deadlock's cycle, starting with the victim. */
  public static List<String> cycleOf(EngineEvent.Deadlock deadlock) {
    return Cycles.through(
            deadlock.victim(), waiter -> deadlock.waits().getOrDefault(waiter, List.of()))
        .orElse(List.of());
  }

  public EngineState before(ObservedStep observed) {
    return observed.step == 1 ? start : steps.get(observed.step - 2).after;
  }

  /** The events of the whole run, in order. */
  public <T extends EngineEvent> List<T> events(Class<T> kind) {
    return steps.stream().flatMap(observed -> observed.events(kind).stream()).toList();
  }

  /** What the step's own statement did, whenever it ran. Of several statements, the last counts. */
  public Optional<StatementView> viewOf(int step) {
    EngineEvent.StatementStarted started = null;
    Map<String, EngineEvent.TableRead> reads = new LinkedHashMap<>();
    int end =
        trace.step(step).outcome() instanceof Outcome.Finished finished
            ? finished.finishedAfter()
            : steps.size();
    for (ObservedStep observed : steps.subList(step - 1, end)) {
      for (EngineEvent event : observed.events) {
        if (event instanceof EngineEvent.StatementStarted next && next.step() == step) {
          started = next;
          reads.clear();
        } else if (event instanceof EngineEvent.TableRead read
            && started != null
            && read.step() == step
            && read.reader() != EngineEvent.Reader.FOREIGN_KEY
            && read.snapshot().equals(started.snapshot())) {
          // A table that is first scanned after a wait has been checked again.
          reads.merge(
              read.table(),
              read,
              (known, next) -> next.reader() == EngineEvent.Reader.STATEMENT ? next : known);
        }
      }
    }
    return Optional.ofNullable(started)
        .map(it -> new StatementView(it.snapshot(), List.copyOf(reads.values())));
  }

  /** A statement's snapshot, and the tables that it read through it. */
  public record StatementView(SnapshotBounds snapshot, List<EngineEvent.TableRead> reads) {}
}
