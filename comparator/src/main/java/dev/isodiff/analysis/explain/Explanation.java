package dev.isodiff.analysis.explain;

import dev.isodiff.reference.Actor;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.Insides;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One run of the reference engine, with its insides.
 *
 * @param start the state after the set-up
 * @param frames one for each step
 * @param aborts for each transaction that SSI doomed, whether it had to
 */
public record Explanation(
    Trace.Ran trace,
    Insides start,
    List<Frame> frames,
    DependencyGraph graph,
    Map<Actor, Necessity> aborts) {

  /** What happened once a step was issued, to it and to the steps that it freed, and the result. */
  public record Frame(int step, List<Event> events, Insides after) {
    public <T extends Event> List<T> events(Class<T> kind) {
      return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
  }

  /** What a run of the same script without SSI says of an abort. */
  public enum Necessity {
    /** The victim commits there, and lies on a cycle. */
    NEEDED,
    /** It commits, and lies on none. */
    FALSE_POSITIVE,
    /** It does not commit there either. */
    MOOT,
    /** It lies on no cycle, but the graph has a blind spot. */
    UNKNOWN
  }

  public Insides before(Frame frame) {
    return frame.step == 1 ? start : frames.get(frame.step - 2).after;
  }

  /** The events of the whole run, in order. */
  public <T extends Event> List<T> events(Class<T> kind) {
    return frames.stream().flatMap(frame -> frame.events(kind).stream()).toList();
  }

  /** What the step's own statement did, whenever it ran. Of several statements, the last counts. */
  public Optional<Sight> sightOf(int step) {
    Event.Started started = null;
    Map<String, Event.Read> reads = new LinkedHashMap<>();
    int end =
        trace.step(step).outcome() instanceof Outcome.Finished finished
            ? finished.finishedAfter()
            : frames.size();
    for (Frame frame : frames.subList(step - 1, end)) {
      for (Event event : frame.events) {
        if (event instanceof Event.Started next && next.step() == step) {
          started = next;
          reads.clear();
        } else if (event instanceof Event.Read read
            && started != null
            && read.step() == step
            && read.reader() != Event.Reader.FOREIGN_KEY
            && read.snapshot().equals(started.snapshot())) {
          // A table that is first scanned after a wait has been judged again.
          reads.merge(
              read.table(),
              read,
              (known, next) -> next.reader() == Event.Reader.STATEMENT ? next : known);
        }
      }
    }
    return Optional.ofNullable(started)
        .map(it -> new Sight(it.snapshot(), List.copyOf(reads.values())));
  }

  /** A statement's snapshot, and the tables that it read through it. */
  public record Sight(SnapshotBounds snapshot, List<Event.Read> reads) {}
}
